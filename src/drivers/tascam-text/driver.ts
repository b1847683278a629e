import type { Driver } from "../../model/index.js";
import { addressSyntax, type TextAddress } from "./address.js";
import { detect } from "./detect.js";
import { errorIn, frameOf, lineOf, textReader } from "./framing.js";
import { TextSession } from "./session.js";

export const tascamText: Driver<TextAddress> = {
  name: "tascam-text",
  // The manual sets no pace. The gap lets a refusal out before the read-back goes in, since the line is half duplex.
  timing: { gap: 30, timeout: 1000, retries: 1 },
  notation: "text",
  raw: {
    example: "Transport=Stop",
    parse(text: string): string {
      frameOf(text);
      return text;
    },
  },
  addressSyntax,
  createReader: textReader,
  open: (unit) => new TextSession(unit),
  describe(frame: Buffer): string | undefined {
    const line = lineOf(frame);
    return line && errorIn(line);
  },
  // Anywhere in the line, since a greeting or a Telnet request may come before an echo of the login.
  isSecret: (frame) => /login|password/i.test(frame.toString("latin1")),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
