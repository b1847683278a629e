import { defineModel } from "../../../model/index.js";
import { zoneMixer } from "../tables/mixer.js";

export default defineModel({
  ...zoneMixer,
  id: "denon-dn-500mx",
  name: "DN-500MX",
  description: "A mixer with six mic/line inputs, five sources and eight zones, apparently also sold as the DN-508MX.",
});
