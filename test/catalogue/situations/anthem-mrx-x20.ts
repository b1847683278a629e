import type { Situations } from "../situation.js";

const inputs = ["Input 1", "Input 2", "Input 3"];

/** The simulated unit has three inputs, so the others are hidden. */
export default { values: { source: inputs, zone2_source: inputs } } satisfies Situations;
