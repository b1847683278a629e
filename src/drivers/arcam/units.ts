import { type Listing, unitsOf } from "../../model/index.js";

export default {
  tables: { "arcam-sa30": unitsOf("JBL", ["SA750"]) },
  leftOut: [
    {
      units: unitsOf("Arcam", [
        ["SA35", "Radia SA35"],
        ["SA45", "Radia SA45"],
        ["ST25", "Radia ST25"],
      ]),
      reason: "No description of the Radia series' commands was found, and Arcam's codes differ from series to series.",
    },
  ],
} satisfies Listing;
