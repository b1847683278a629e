import type { Procedure, Reply } from "../../model/index.js";
import { answerIn, mainZoneQuery } from "../shared/byte-commands/framing.js";
import { amxQuery, framing, SYSTEM_MODEL } from "./framing.js";
import { unitCalled } from "./units.js";

const TIMEOUT = 2000;
const POWER = 0x00;

/** For the models that may not name themselves: a query that the others lack, and the bytes in its answer. */
const SIGNS = [
  { id: "arcam-d33", name: "D33", command: 0x43, size: 1 },
  { id: "arcam-udp411", name: "UDP411", command: 0x29, size: 4 },
];

function* ask(command: number): Procedure<Reply> {
  return yield { ...mainZoneQuery(framing, command), timeout: TIMEOUT, retries: 0 };
}

/** Silence, or "invalid at this time" from a unit in standby, rules nothing out. */
function isUnclear(reply: Reply): boolean {
  return reply.kind === "timeout" || answerIn(framing, reply)?.error === framing.errors.state;
}

export function* detect(): Procedure<readonly string[]> {
  if (!answerIn(framing, yield* ask(POWER))) return [];
  const named = yield* ask(SYSTEM_MODEL);
  const introduction = named.kind === "answered" ? named : yield { ...amxQuery, timeout: TIMEOUT, retries: 0 };
  const name = introduction.kind === "answered" ? framing.identity(introduction.frame) : undefined;
  if (name !== undefined) {
    const id = unitCalled(name)?.id ?? SIGNS.find((sign) => sign.name === name)?.id;
    return id ? [id] : [];
  }
  const possible = isUnclear(named) ? ["arcam-sa30"] : [];
  for (const { id, command, size } of SIGNS) {
    const reply = yield* ask(command);
    if (reply.kind === "answered" && answerIn(framing, reply)?.data.length === size * 2) return [id];
    if (isUnclear(reply)) possible.push(id);
  }
  return possible;
}
