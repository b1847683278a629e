import { action, decodeOnly, info, text } from "../../../model/index.js";
import { at } from "../address.js";
import { type Block, inputKeys, volumeKeys } from "./common.js";
import { tuner } from "./tuner.js";

const language = decodeOnly(
  (code) => /^[a-z]{3}$/.exec(Buffer.from(code, "hex").toString("latin1").toLowerCase())?.[0],
);

export function tv(logical: number): Block {
  const onScreen = { maxLength: 13, stateless: true, icon: "mdi:message-text" };
  return {
    ...volumeKeys(logical),
    osd_text: text(at(logical, { set: "6400" }), { ...onScreen, description: "Shows a text for a few seconds." }),
    osd_text_held: text(at(logical, { set: "6440" }), {
      ...onScreen,
      featured: false,
      description: "Shows a text until it is cleared.",
    }),
    osd_clear: action(at(logical, { set: "64" }), 0x80, { featured: false, icon: "mdi:message-off" }),
    close_menus: action(at(logical, { set: "0D" }), "", {
      featured: false,
      description: "Switches the TV on, and takes its menus and text off the screen.",
    }),
    language: info(at(logical, { ask: "91", reports: ["32"], lasting: true }), {
      codec: language,
      category: "diagnostic",
      read: "late",
      icon: "mdi:translate",
      description: "The menu language, as an ISO 639-2 code.",
    }),
    ...inputKeys(logical),
    ...tuner(logical, { featured: false }),
  };
}
