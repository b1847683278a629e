export { default } from "./denon-dsd500.js";
