import { ANSWERED, type Driver, InvalidValue, type Procedure, quote, type Request } from "../../model/index.js";
import { addressSyntax, type FrameAddress } from "./address.js";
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

function probing(sense: string, answer: RegExp): Request {
  const bytes = frameOf(sense);
  return { bytes, timeout: 800, retries: 0, answer: (frame) => (answer.test(messageOf(frame)) ? ANSWERED : undefined) };
}

/** No command names the model. Flash slots set the HS-8 apart from TASCAM's other recorders. */
function* detect(): Procedure<readonly string[]> {
  if ((yield probing("0F", /^8F\d{4}$/)).kind !== "answered") return [];
  const reply = yield probing("7F0457", /^(FF04D7\d{4}|F2)$/);
  return reply.kind === "answered" && messageOf(reply.frame) !== ILLEGAL ? ["tascam-hs-8"] : [];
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
