import type { Situations } from "../situation.js";

export default {
  prepare(rig, property) {
    if (property === "frame_forward" || property === "frame_reverse") rig.set("frame_mode");
  },
  values: { track: [1, 15, 2000], folder: [1, 3, 2000], hot_start: [1, 5, 20], hot_start_cue: [1, 5, 20] },
  refusals: {
    "track=2000": "The folder has 15 tracks.",
    "folder=2000": "The drive has 3 folders.",
    "hot_start=20": "Only hot starts 1 to 5 have a track.",
    "hot_start_cue=20": "Only hot starts 1 to 5 have a track.",
  },
} satisfies Situations;
