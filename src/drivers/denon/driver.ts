import { type Driver, rawLine } from "../../model/index.js";
import { addressSyntax, type DenonAddress } from "./address.js";
import { detect } from "./detect.js";
import { createReader, lineOf } from "./framing.js";
import { openSession } from "./session.js";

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

/** Denon's text protocol: lines that end in CR, with commands, answers and events all in one form. */
export const denon: Driver<DenonAddress> = {
  name: "denon",
  // An event may take 5 s. Some receivers drop what follows about 20 lines that are under 85 ms apart.
  timing: { gap: 50, timeout: 600, retries: 2, wake: 1000, lag: 6000, burst: { writes: 14, rest: 150 } },
  notation: "text",
  raw: rawLine("PW?"),
  addressSyntax,
  namedByUnit: ["source", "dirac_filter"],
  createReader,
  open: openSession,
  describe(frame: Buffer): string | undefined {
    const line = lineOf(frame);
    return MEANINGS.find(([form]) => form.test(line))?.[1];
  },
  detect,
  companion: "heos",
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
