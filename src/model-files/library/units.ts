import { type Listing, unitsOf } from "../../model/index.js";

export default {
  tables: {
    "anthem-mrx-x20": unitsOf("Anthem", ["MRX 310", "MRX 510", "MRX 710", "MRX 520", "MRX 720", "MRX 1120", "AVM 60"]),
    "anthem-mrx-x40": unitsOf("Anthem", ["MRX 540", "MRX 740", "MRX 1140", "AVM 70", "AVM 90"]),
    "monoprice-10761": [...unitsOf("Monoprice", ["39261"]), ...unitsOf("Dayton Audio", ["DAX66"])],
  },
} satisfies Listing;
