import type { Driver } from "../../model/index.js";
import { addressSyntax, type PacketAddress } from "./address.js";
import { parsePacket } from "./command-list.js";
import { detectDiscPlayer, detectMixer, detectPlayer } from "./detect.js";
import { bodyOf, describeFrame, holdsPassword, packetReader } from "./framing.js";
import { DiscPlayerSession } from "./sessions/disc-player.js";
import { MixerSession } from "./sessions/mixer.js";
import { PlayerSession } from "./sessions/player.js";

/** The manuals ask for more than 30 ms between commands. */
const GAP = 35;

// The three kinds of unit share their packets, but differ in what an ACK, a NACK and silence mean.
const packets = {
  notation: "text",
  addressSyntax,
  createReader: packetReader,
  describe: describeFrame,
  isSecret: (frame: Buffer): boolean => holdsPassword(bodyOf(frame) ?? ""),
} as const;

export const player: Driver<PacketAddress> = {
  ...packets,
  name: "denon-pro-player",
  timing: { gap: 0, timeout: 300, retries: 2, wake: 1100 },
  raw: { example: "@0?CD", parse: parsePacket },
  open: (unit) => new PlayerSession(unit),
  detect: detectPlayer,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulatePlayer,
};

export const discPlayer: Driver<PacketAddress> = {
  ...packets,
  name: "denon-pro-disc-player",
  timing: { gap: GAP, timeout: 300, retries: 2 },
  raw: player.raw,
  open: (unit) => new DiscPlayerSession(unit),
  detect: detectDiscPlayer,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulateDiscPlayer,
};

export const mixer: Driver<PacketAddress> = {
  ...packets,
  name: "denon-pro-mixer",
  timing: { gap: GAP, timeout: 30, retries: 2 },
  raw: { example: "@0?VN", parse: parsePacket },
  open: (unit) => new MixerSession(unit),
  detect: detectMixer,
  namedByUnit: ["source"],
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulateMixer,
};
