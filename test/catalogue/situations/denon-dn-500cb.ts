import type { Situations } from "../situation.js";

export default {
  values: { track: [1, 15, 2000] },
  refusals: { "track=2000": "The disc has 15 tracks." },
} satisfies Situations;
