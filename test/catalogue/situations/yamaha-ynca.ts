import type { Situations } from "../situation.js";

export default {
  prepare(rig, property) {
    if (property === "tuner_frequency") rig.set("source", "Tuner");
  },
} satisfies Situations;
