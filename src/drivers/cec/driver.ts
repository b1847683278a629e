import { type Driver, toHex } from "../../model/index.js";
import { describeRecord, recordReader } from "./adapters/kernel.js";
import { describePackets, PacketReader } from "./adapters/pulse-eight-packets.js";
import { addressSyntax, type CecAddress } from "./address.js";
import { detect } from "./detect.js";
import { frameOf, parseFrame } from "./protocol/frames.js";
import { CecSession } from "./session.js";

export const cec: Driver<CecAddress> = {
  name: "cec",
  // After 30 s without a ping, a Pulse-Eight adapter starts to answer the TV by itself.
  timing: { gap: 0, timeout: 1000, retries: 2, probeEvery: 15_000 },
  notation: "hex",
  raw: {
    example: "10:8F",
    parse(text: string): string {
      const outgoing = parseFrame(text);
      return toHex(frameOf(outgoing.from, outgoing), ":");
    },
  },
  addressSyntax,
  createReader: (link) => (link === "cec" ? recordReader : new PacketReader()),
  open: (unit) => new CecSession(unit),
  describe: (frame) => (frame[0] === 0xff ? describePackets(frame) : describeRecord(frame)),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulateCec,
};
