import { speaker } from "../tables/dsd.js";

export default speaker({
  name: "DSD500",
  description: "Cocoon network speaker with a dock and a USB port.",
  convertsFrom: "0.189",
  has: "usb",
});
