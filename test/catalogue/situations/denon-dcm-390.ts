import type { Situations } from "../situation.js";

export default {
  prepare(rig, property, value) {
    if (["pause", "fast_forward", "rewind", "ab_repeat"].includes(property)) rig.set("play");
    if (property === "ab_repeat" && value !== "A set") rig.set("ab_repeat", "A set");
  },
  values: { track: [1, 15, 999] },
  refusals: { "track=999": "The disc has 15 tracks." },
} satisfies Situations;
