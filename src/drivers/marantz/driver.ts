import { type Driver, InvalidValue } from "../../model/index.js";
import { addressSyntax, type MarantzAddress } from "./address.js";
import { detect } from "./detect.js";
import { describeFrame, frameReader, messageOf } from "./framing.js";
import { MarantzSession } from "./session.js";

function parseRaw(input: string): string {
  const text = input.trim().replace(/^@/, "");
  if (messageOf(text)) return text;
  throw new InvalidValue('Send three capitals or digits, a colon and a value, such as "DIM:2". "@" and CR are added.');
}

export const marantz: Driver<MarantzAddress> = {
  name: "marantz",
  // The manual allows the unit 500 ms; the rest is for a serial device server.
  timing: { gap: 0, timeout: 750, retries: 1, wake: 1000, probeEvery: 30_000 },
  notation: "text",
  raw: { example: "DIM:2", parse: parseRaw },
  addressSyntax,
  createReader: frameReader,
  open: (unit) => new MarantzSession(unit),
  describe: describeFrame,
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).marantzSimulator(),
};
