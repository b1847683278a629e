import { anyReceiver } from "../tables/any-avr.js";

export default anyReceiver("Denon");
