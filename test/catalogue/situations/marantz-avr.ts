export { default } from "./denon-avr-x1200w.js";
