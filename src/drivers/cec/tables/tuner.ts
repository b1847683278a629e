import { action, type Details, listing, range, structured } from "../../../model/index.js";
import { at } from "../address.js";
import { nameAt } from "../protocol/addresses.js";
import { writeFields } from "../protocol/fields.js";
import { writeBody } from "../protocol/frames.js";
import { channel, tunerInfo } from "../protocol/operands.js";
import { checkedBy, encodeOnly, fieldsOf, operandBytes } from "./codecs.js";
import { type Block, whileAwake } from "./common.js";

function selection(service: unknown): Buffer {
  return writeFields(service, (from) =>
    writeBody(from.has("frequency") ? "select_analogue_service" : "select_digital_service", from),
  );
}

export function tuner(logical: number, details: Details = {}): Block {
  const retunes = { refreshes: [nameAt(logical, "tuner_status")], ...details };
  return {
    tuner_status: listing(at(logical, { ask: "0801", reports: ["07"] }), {
      codec: fieldsOf(tunerInfo),
      ...whileAwake(logical, "tuner_status", 30),
      read: "late",
      icon: "mdi:antenna",
      description: "The service that is tuned, and whether it is shown or recorded.",
      ...details,
    }),
    channel_up: action(at(logical, { set: "05", fallback: "4430" }), "", { icon: "mdi:chevron-up", ...retunes }),
    channel_down: action(at(logical, { set: "06", fallback: "4431" }), "", { icon: "mdi:chevron-down", ...retunes }),
    select_channel: range(at(logical, { set: "4467" }), {
      min: 0,
      max: 65535,
      codec: encodeOnly((number) => operandBytes(channel, { channel: number })),
      stateless: true,
      description: "Goes to a channel by its number, as the remote would.",
      ...retunes,
    }),
    select_service: structured(at(logical, { set: "" }), {
      parse: checkedBy(selection),
      codec: encodeOnly(selection),
      example: { system: "dvb_t", channel: "5" },
      stateless: true,
      description: "Tunes to an analogue frequency, or to a digital service by its channel or its ids.",
      ...retunes,
    }),
  };
}
