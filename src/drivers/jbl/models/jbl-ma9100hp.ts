import { receiver } from "../tables/receiver.js";

export default receiver(
  { name: "MA9100HP", isLarger: true, hasDirac: true },
  "The largest AV receiver of the series, with the same controls as the MA7100HP.",
);
