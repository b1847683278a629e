import type { Situations } from "../situation.js";

export default {
  prepare(rig, property) {
    if (/^(tuner|dab)_/.test(property)) rig.set("source", "Tuner");
  },
} satisfies Situations;
