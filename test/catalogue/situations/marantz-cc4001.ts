import type { Situations } from "../situation.js";

export default {
  prepare(rig, property) {
    if (["pause", "fast_forward", "rewind"].includes(property)) rig.set("play");
  },
  values: { track: [1, 15, 999] },
  refusals: { "track=999": "The disc has 15 tracks." },
} satisfies Situations;
