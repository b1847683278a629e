import { receiver } from "../tables/avr.js";

export default receiver(2200, "AV receiver of 2015 with two zones, tuner, network player and video processor.");
