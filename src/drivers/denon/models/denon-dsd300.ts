import { speaker } from "../tables/dsd.js";

export default speaker({
  name: "DSD300",
  description: "Cocoon network speaker with a dock and a battery.",
  convertsFrom: "0.174",
  has: "battery",
});
