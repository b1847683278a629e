import { type Driver, InvalidValue, quote } from "../../model/index.js";
import { addressSyntax, type FrameAddress } from "./address.js";
import { detect } from "./detect.js";
import { frameOf, frameReader, ILLEGAL, messageOf } from "./framing.js";
import { eventIn, FrameSession } from "./session.js";

const MEANINGS = new Map([
  [ILLEGAL, "ILLEGAL"],
  ["F600", "status changed"],
  ["F603", "take changed"],
  ["F610", "online status changed"],
  ["FF04F6", "flash page changed"],
]);

function parseRaw(text: string): string {
  const message = text.trim().replace(/^../, (command) => command.toUpperCase());
  if (!/^[0-9A-F]{2}/.test(message)) {
    throw new InvalidValue(
      `${quote(text)} does not begin with a command; send it without the machine ID, as in "1A00".`,
    );
  }
  frameOf(message);
  return message;
}

export const tascamFrames: Driver<FrameAddress> = {
  name: "tascam-frames",
  // The manual asks for 20 ms. A lost change notice is made up for by the probe, which reads the status.
  timing: { gap: 30, timeout: 1000, retries: 1, probeEvery: 30_000 },
  notation: "text",
  raw: { example: "1A00", parse: parseRaw },
  addressSyntax,
  createReader: frameReader,
  open: (unit) => new FrameSession(unit),
  describe: (frame) => MEANINGS.get(messageOf(frame)) ?? eventIn(messageOf(frame))?.replace("_", " "),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
