import { type Driver, rawHex } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { addressSyntax } from "../shared/byte-commands/address-syntax.js";
import { describeFrame, powerQuery } from "../shared/byte-commands/framing.js";
import { ByteSession } from "../shared/byte-commands/session.js";
import { detect } from "./detect.js";
import { framing } from "./framing.js";

export const arcam: Driver<ByteAddress> = {
  name: "arcam",
  // A unit has three seconds to answer. The turnaround lets the reports that trail an answer go by, since they
  // would pass for the next query's answer. The manuals name no start-up time.
  timing: { gap: 0, turnaround: 10, timeout: 3300, retries: 1, wake: 2000 },
  notation: "hex",
  raw: rawHex("21 01 00 01 F0 0D"),
  addressSyntax: addressSyntax(framing, { zones: 2, lastCommand: 0xef, sampleKey: "10 7B" }),
  createReader: framing.answerReader,
  // The power query stands in for the heartbeat, 0x25, which is made to reset the standby timer.
  open: (unit) => new ByteSession(framing, unit, [powerQuery(framing)]),
  describe: (frame) => describeFrame(framing, frame),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
