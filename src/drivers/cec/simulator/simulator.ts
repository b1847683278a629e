import type { SimulatorFactory } from "../../../model/index.js";
import type { CecAddress } from "../address.js";
import { SimulatedAdapter } from "./adapter.js";
import { SimulatedBus } from "./bus.js";

/** A Pulse-Eight adapter on a bus with a TV, an audio system on its HDMI 1, and a player behind that. */
export const simulateCec: SimulatorFactory<CecAddress> = (model, host) => {
  const bus = new SimulatedBus(model, host);
  bus.add(0, "0.0.0.0");
  bus.add(5, "1.0.0.0");
  bus.add(4, "1.1.0.0");
  bus.input = "1.1.0.0";
  bus.claimant = 4;
  return new SimulatedAdapter(bus, host);
};
