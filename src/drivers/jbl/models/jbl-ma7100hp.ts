import { receiver } from "../tables/receiver.js";

export default receiver(
  { name: "MA7100HP", isLarger: true, hasDirac: true },
  "AV receiver with six HDMI inputs, phono, a party output and Dirac Live.",
);
