import type { Situations } from "../situation.js";

const chooses = "The receiver chooses a mode, and reports that.";

export default {
  reportsOtherwise: Object.fromEntries(
    ["Movie", "Music", "Game", "Auto"].map((mode) => [`sound_mode=${mode}`, chooses]),
  ),
} satisfies Situations;
