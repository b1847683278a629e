import type { Situations } from "../situation.js";

export default {
  prepare(rig, property) {
    if (property === "tuner_preset") rig.set("source", "FM");
  },
} satisfies Situations;
