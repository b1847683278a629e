import { receivers } from "../tables/receiver.js";
import { SERIES_860 } from "../units.js";

export default receivers(
  SERIES_860,
  "860 series",
  "AV receiver or processor with Dirac Live, two zones, a tuner and a network player.",
);
