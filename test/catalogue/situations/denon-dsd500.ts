import type { Situations } from "../situation.js";

export default {
  reportsOtherwise: { "source=Internet Radio": "The unit reports the preset that it plays." },
} satisfies Situations;
