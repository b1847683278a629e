import { BUS_UNITS } from "../../../src/drivers/cec/protocol/addresses.js";
import { plugIn } from "../../drivers/cec/support.js";
import type { Situations } from "../situation.js";

// All units share one key table, which the TV goes through in full.
const fewKeys = BUS_UNITS.slice(1).map(({ prefix }) => [`${prefix}_key`, ["ok", "volume_up"]]);

export default {
  prepare(rig, property, value) {
    const role = BUS_UNITS.find(({ prefix }) => property.startsWith(`${prefix}_`));
    if (role && !rig.unit.simulator.bus.members.has(role.logical)) plugIn(rig, role.logical);
    if (property.endsWith("_clear_timer")) rig.set(property.replace("clear", "set"), value);
  },
  values: Object.fromEntries(fewKeys),
} satisfies Situations;
