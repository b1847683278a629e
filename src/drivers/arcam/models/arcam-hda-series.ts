import { receivers } from "../tables/receiver.js";
import { SERIES_HDA } from "../units.js";

export default receivers(
  SERIES_HDA,
  "HDA series",
  "AV receiver or processor with Dirac Live, a tuner, a network player and Bluetooth.",
);
