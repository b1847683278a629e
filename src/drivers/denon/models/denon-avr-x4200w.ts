import { receiver } from "../tables/avr.js";

export default receiver(
  4200,
  "AV receiver of 2015 with three zones, tuner, network player, video processor and two trigger outputs.",
);
