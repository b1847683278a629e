import type { SimulatorFactory } from "../../../model/index.js";
import type { PacketAddress } from "../address.js";
import { SimulatedDiscPlayer } from "./disc-player.js";
import { SimulatedMixer } from "./mixer.js";
import { SimulatedPlayer } from "./player.js";

type Factory = SimulatorFactory<PacketAddress>;

export const simulatePlayer: Factory = (model, host) => new SimulatedPlayer(model, host);
export const simulateDiscPlayer: Factory = (model, host) => new SimulatedDiscPlayer(model, host);
export const simulateMixer: Factory = (model, host) => new SimulatedMixer(model, host);
