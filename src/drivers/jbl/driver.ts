import { type Driver, rawHex } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { addressSyntax } from "../shared/byte-commands/address-syntax.js";
import { describeFrame } from "../shared/byte-commands/framing.js";
import { detect } from "./detect.js";
import { framing } from "./framing.js";
import { JblSession } from "./session.js";

export const jbl: Driver<ByteAddress> = {
  name: "jbl",
  // A unit has three seconds to answer.
  timing: { gap: 0, timeout: 3300, retries: 1 },
  notation: "hex",
  raw: rawHex("23 00 01 F0 0D"),
  addressSyntax: addressSyntax(framing, { zones: 1, lastCommand: 0xff, sampleKey: "01 0E D9" }),
  createReader: framing.answerReader,
  open: (unit) => new JblSession(unit),
  describe: (frame) => describeFrame(framing, frame),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
