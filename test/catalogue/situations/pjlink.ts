import type { Situations } from "../situation.js";

/** The simulated projector lists these inputs, so the others are hidden. */
export default {
  values: { source: ["RGB 1", "Digital 1", "Digital 2", "Storage 1", "Network 2", "Network 6"] },
} satisfies Situations;
