import { receivers } from "../tables/receiver.js";
import { SERIES_450 } from "../units.js";

export default receivers(
  SERIES_450,
  "450 series",
  "AV receiver with two zones, a tuner, a network player and a video processor.",
);
