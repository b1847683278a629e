import { choice, defineModel, toggle, volume } from "../../../model/index.js";
import { at } from "../address.js";
import { onScaleOf, STREAMING_AMPLIFIER } from "../families.js";
import { digits } from "../tables/codecs.js";
import { power, SCALE_CHECK, SCALE_CHECKED, SILENT_REFUSAL, stepped } from "../tables/common.js";

export default defineModel({
  id: "marantz-model-m1",
  vendor: "Marantz",
  name: "MODEL M1",
  description: "Streaming amplifier with HEOS.",
  basis: "reports",
  ...SCALE_CHECKED,
  port: 23,
  notes: {
    cable: "Ethernet or Wi-Fi, TCP port 23.",
    behaviour: ["`volume` runs from 0 to 100, and is written with three digits.", SCALE_CHECK, SILENT_REFUSAL],
    unconfirmed: ["The inputs rest on one owner's report."],
    omitted: [
      "What is playing, and the player's keys. Add a second device with the model [`heos`](heos.md) for those.",
    ],
  },
  properties: {
    power: power(),
    ...stepped("volume", onScaleOf(STREAMING_AMPLIFIER, volume(at("MV"), { min: 0, max: 100, codec: digits(3) }))),
    mute: toggle(at("MU")),
    source: choice(at("SI"), { options: { Network: "NET", TV: "TV", Optical: "OPT", Line: "LINE" } }),
  },
});
