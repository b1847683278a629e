import type { Situations } from "../situation.js";

export default {
  values: {
    track: [1, 15, 999],
    flash_start: [1, 15, 999],
    folder: [1, 3, 999],
    project: [1, 3, 99],
    mark: [1, 5, 99],
    flash_page: [1, 5, 99],
  },
  refusals: {
    "track=999": "The folder has 15 takes.",
    "flash_start=999": "The folder has 15 takes.",
    "folder=999": "The project has 3 folders.",
    "project=1": "It is open already, and the unit cannot be asked which is.",
    "project=99": "The card has 3 projects.",
    "mark=99": "The take has 5 marks.",
    "flash_page=99": "There are 5 pages.",
  },
} satisfies Situations;
