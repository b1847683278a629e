import { type Driver, toHex } from "../../model/index.js";
import { addressSyntax, type CecAddress } from "./address.js";
import { detect } from "./detect.js";
import { createReader, describeFrame } from "./framing.js";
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
  createReader,
  open: (unit) => new CecSession(unit),
  describe: describeFrame,
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulateCec,
};
