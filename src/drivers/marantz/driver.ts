import { type Driver, InvalidValue, type Procedure, type Request } from "../../model/index.js";
import { addressSyntax, type MarantzAddress } from "./address.js";
import { describeFrame, frameReader, messageOf } from "./framing.js";
import { codeIn, MarantzSession, request } from "./session.js";

function parseRaw(input: string): string {
  const text = input.trim().replace(/^@/, "");
  if (messageOf(text)) return text;
  throw new InvalidValue('Send three capitals or digits, a colon and a value, such as "DIM:2". "@" and CR are added.');
}

/** Marantz receivers speak the same way, but have no tray number. In standby they cannot be told apart. */
function* detect(): Procedure<readonly string[]> {
  const ask = (text: string): Request => ({ ...request(text), retries: 0 });
  let power = yield ask("PWR:?");
  // What was sent to find other protocols may have spoilt the first request.
  if (power.kind === "refused") power = yield ask("PWR:?");
  const code = power.kind === "answered" ? codeIn(power.frame, "PWR") : undefined;
  const mayBeChanger = code === "1" || (code === "2" && (yield ask("TNO:?")).kind === "answered");
  return mayBeChanger ? ["marantz-cc4001"] : [];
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
