import { type Driver, rawHex } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { addressSyntax } from "../shared/byte-commands/address-syntax.js";
import { describeFrame } from "../shared/byte-commands/framing.js";
import { detect } from "./detect.js";
import { framing } from "./framing.js";
import { ArcamSession, ReceiverSession } from "./session.js";
import type { Series } from "./units.js";

/** The series travels with the driver, so that a model file which extends a model keeps it. */
export function driverFor(series?: Series): Driver<ByteAddress> {
  return {
    name: "arcam",
    // A unit has three seconds to answer. The turnaround lets the reports that trail an answer go by, since they
    // would pass for the next query's answer.
    timing: { gap: 0, turnaround: 10, timeout: 3300, retries: 1 },
    notation: "hex",
    raw: rawHex("21 01 00 01 F0 0D"),
    addressSyntax: addressSyntax(framing, { zones: 2, lastCommand: 0xef, sampleKey: "10 7B" }),
    createReader: framing.answerReader,
    open: (unit) => new (series?.isReceiver ? ReceiverSession : ArcamSession)(unit, series),
    describe: (frame) => describeFrame(framing, frame),
    detect,
    loadSimulator: async () => (await import("./simulator/simulator.js")).simulatorFor(series),
  };
}

/** For the units that belong to no series. */
export const arcam: Driver<ByteAddress> = driverFor();
