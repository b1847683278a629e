import { receiver } from "../tables/receiver.js";

export default receiver({ name: "MA510", isLarger: false, hasDirac: false }, "AV receiver with four HDMI inputs.");
