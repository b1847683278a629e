export { default } from "./anthem-mrx-x20.js";
