import type { Driver } from "../../model/index.js";
import { mayNameAccount } from "./account.js";
import { addressSyntax, type HeosAddress } from "./address.js";
import { detect } from "./detect.js";
import { callIn, createReader, messageIn } from "./framing.js";
import { reasonFor } from "./requests.js";
import { HeosSession } from "./session.js";

export const heos: Driver<HeosAddress> = {
  name: "heos",
  // An answer may have to come from a music service, and a long one may stall on Wi-Fi.
  timing: { gap: 0, timeout: 15_000, retries: 0, frameGap: 5000, probeEvery: 10_000 },
  notation: "text",
  raw: {
    example: "player/get_volume",
    parse(text: string): string {
      callIn(text);
      return text;
    },
  },
  takesLogins: true,
  sharesPort: true,
  namedByUnit: ["favorite"],
  addressSyntax,
  createReader,
  open: (unit) => new HeosSession(unit),
  describe(frame: Buffer): string | undefined {
    const message = messageIn(frame);
    if (message?.kind === "interim") return "under way";
    return message?.kind === "failure" ? reasonFor(message) : undefined;
  },
  isSecret: mayNameAccount,
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
