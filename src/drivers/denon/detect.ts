import { foldName, type Procedure } from "../../model/index.js";
import { answers, Evidence, queriesOf } from "./evidence.js";
import { COMPACT_SYSTEM, DRA_100, DSD, FAMILIES, type Family, RECEIVER, STREAMING_AMPLIFIER } from "./families.js";
import { holding } from "./framing.js";
import { modelAtStartOf } from "./names.js";
import listing from "./units.js";

const ANSWER_TIME = 400;
const NAME_QUERIES = ["SYMO", "VIALL?", "AMX"];

/** The tables for a unit that gives no name. */
const TABLES = new Map<Family | undefined, readonly string[]>([
  [DRA_100, ["denon-dra-100"]],
  [DSD, ["denon-dsd300", "denon-dsd500"]],
  [COMPACT_SYSTEM, ["denon-rcd-n8"]],
  [STREAMING_AMPLIFIER, ["marantz-model-m1"]],
]);
const SMALL_SYSTEMS = [...TABLES.values()].flat();
const OWN_TABLES = [...SMALL_SYSTEMS, ...[1200, 2200, 3200, 4200].map((series) => `denon-avr-x${series}w`)];

/** The id of a unit that has a model, or that is left out for a reason. */
function idNamed(name: string | undefined): string | undefined {
  const isMeant = (other: string): boolean =>
    foldName(other) === foldName(name?.replace(/^(Denon|Marantz) /i, "") ?? "");
  const units = [...Object.values(listing.tables), ...listing.leftOut.map(({ units }) => units)].flat();
  const unit = units.find(({ name, aliases = [] }) => [name, ...aliases].some(isMeant));
  return unit?.id ?? OWN_TABLES.find((id) => isMeant(id.replace(/^\w+-/, "")));
}

function* ask(
  evidence: Evidence,
  query: string,
  isAnswer = (line: string): boolean => answers(line, query),
  retries = 0,
): Procedure<boolean> {
  const request = holding(query, (line) => {
    evidence.hear(line);
    return isAnswer(line);
  });
  const reply = yield { ...request, timeout: ANSWER_TIME, retries };
  evidence.asked.add(query);
  return reply.kind === "answered";
}

/** Its functions cannot tell one receiver from the next, so only a name leads to a unit's own id. */
function* whichReceiver(evidence: Evidence): Procedure<string> {
  if (evidence.name === undefined) yield* ask(evidence, "NSFRN ?");
  const [, maker = "", rest = ""] = /^(Denon |Marantz )?(.*)/is.exec(evidence.networkName ?? "") ?? [];
  const name = evidence.name ?? modelAtStartOf(rest);
  const id = idNamed(name);
  if (id) return id;
  const isMarantz = name ? !/^(AV[RCP]|DRA)/i.test(name) : /^M/i.test(maker) || (yield* ask(evidence, "MSSMART ?"));
  return isMarantz ? "marantz-avr" : "denon-avr";
}

export function* detect(): Procedure<readonly string[]> {
  const evidence = new Evidence();
  let isOn = false;
  const isPower = (line: string): boolean => {
    isOn = line.endsWith("ON");
    return /^PW ?(ON|STANDBY)$/.test(line);
  };
  if (!(yield* ask(evidence, "PW?", isPower, 1))) {
    const isAmplifier = yield* ask(evidence, "PAPW?", (line) => /^PAPW(ON|STBY|PROTECT)$/.test(line), 1);
    return isAmplifier ? ["denon-poa-a1hd"] : [];
  }
  for (const query of NAME_QUERIES) {
    if (evidence.name === undefined) yield* ask(evidence, query, () => evidence.name !== undefined);
  }
  for (const query of FAMILIES.flatMap(queriesOf)) {
    if (!evidence.family && !evidence.asked.has(query)) yield* ask(evidence, query);
  }
  if (evidence.family === RECEIVER) return [yield* whichReceiver(evidence)];
  const id = idNamed(evidence.name ?? (evidence.family && evidence.networkName));
  if (id) return [id];
  // A small system answers little in standby.
  return TABLES.get(evidence.family) ?? (isOn || evidence.name ? [] : SMALL_SYSTEMS);
}
