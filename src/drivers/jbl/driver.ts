import { type Driver, type Procedure, rawHex } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { addressSyntax } from "../shared/byte-commands/address-syntax.js";
import { describeFrame, mainZoneQuery, powerQuery } from "../shared/byte-commands/framing.js";
import { ByteSession } from "../shared/byte-commands/session.js";
import { framing, INITIALISE, MODEL_NAMES } from "./framing.js";

const DETECT_TIMEOUT = 2000;

/** The unit says nothing before it has had this. Unlike the heartbeat, 0x51, it leaves the standby timer alone. */
const initialise = mainZoneQuery(framing, INITIALISE);

export function idOf(name: string): string {
  return `jbl-${name.toLowerCase()}`;
}

function* detect(): Procedure<readonly string[]> {
  const reply = yield { ...initialise, timeout: DETECT_TIMEOUT, retries: 0 };
  if (!("frame" in reply)) return [];
  const name = framing.identity(reply.frame);
  const named = MODEL_NAMES.filter((known) => known === name);
  return (named.length > 0 ? named : MODEL_NAMES).map(idOf);
}

export const jbl: Driver<ByteAddress> = {
  name: "jbl",
  // A unit has three seconds to answer. The manual names no start-up time.
  timing: { gap: 0, timeout: 3300, retries: 1, wake: 2000 },
  notation: "hex",
  raw: rawHex("23 00 01 F0 0D"),
  addressSyntax: addressSyntax(framing, { zones: 1, lastCommand: 0xff, sampleKey: "01 0E D9" }),
  createReader: framing.answerReader,
  open: (unit) => new ByteSession(framing, unit, [initialise, powerQuery(framing)]),
  describe: (frame) => describeFrame(framing, frame),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};
