export { default } from "./arcam-hda-series.js";
