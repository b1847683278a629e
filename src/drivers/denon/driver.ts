import { type Driver, exchange, rawLine, type Session, timingOf, type Unit } from "../../model/index.js";
import { addressSyntax, type DenonAddress } from "./address.js";
import { Commands } from "./commands.js";
import { detect } from "./detect.js";
import { createReader, frameOf, lineOf } from "./framing.js";
import { Listener } from "./listener.js";
import { Queries } from "./queries.js";

const POWER_ON = /^(PW|ZM|Z\d|PAPW)ON$/;

const MEANINGS: readonly (readonly [RegExp, string])[] = [
  [/^MVMAX/, "volume ceiling"],
  [/^CVEND$/, "end of the channel levels"],
  [/^NS[AE][0-8]/, "display line"],
  [/^NSCOK$/, "preset stored"],
  [/^SS(FUN|SOD) ?END$/, "end of the list"],
  [/^SSFUN/, "source label"],
  [/^SSSOD/, "source shown or hidden"],
  [/^(NSH|NSP|FV)\d\d/, "list entry"],
  [/^(AMXB|SYMO)/, "identity"],
];

function open(unit: Unit<DenonAddress>): Session<DenonAddress> {
  const listener = new Listener(unit);
  const queries = new Queries(unit, listener);
  const commands = new Commands(unit, listener, queries);
  const { wake } = timingOf(unit.model, unit.link);
  return {
    handshake: () => queries.probe(),
    probe: () => queries.probe(),
    receive: (frame) => listener.hear(lineOf(frame)),
    set: (name, property, value) => commands.run(name, property, value),
    query: (name, property) => queries.read(name, property),
    raw: (text) => exchange({ bytes: frameOf(text), pause: POWER_ON.test(text) ? wake : undefined }),
  };
}

/** Denon's text protocol: lines that end in CR, with commands, answers and events all in one form. */
export const denon: Driver<DenonAddress> = {
  name: "denon",
  timing: { gap: 50, timeout: 600, retries: 2, wake: 1000 },
  notation: "text",
  raw: rawLine("PW?"),
  addressSyntax,
  createReader,
  open,
  describe(frame: Buffer): string | undefined {
    const line = lineOf(frame);
    return MEANINGS.find(([form]) => form.test(line))?.[1];
  },
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
