import { receiver } from "../tables/receiver.js";

export default receiver(
  { name: "MA710", isLarger: true, hasDirac: false },
  "AV receiver with six HDMI inputs, phono and a party output.",
);
