import { receiver } from "../tables/avr.js";

export default receiver(
  3200,
  "AV receiver of 2015 with two zones, tuner, network player, video processor and a trigger output.",
);
