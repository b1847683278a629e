import { receiver } from "../tables/avr.js";

export default receiver(1200, "AV receiver of 2015 with two zones, tuner and network player.");
