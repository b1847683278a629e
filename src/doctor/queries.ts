import type { Device } from "../device/device.js";
import { type Entry, readingPlan } from "../device/state/reading-plan.js";
import { hasState, type Model, type Outcome, type Property, UNREADABLE, type Value } from "../model/index.js";
import { bytesIn, type Line, requestIn, valuesIn } from "./capture.js";
import type { Finding } from "./findings.js";

const UNREAD = "The answer could not be read.";

/** The properties that one query reads. */
export type Query = readonly [Entry, ...Entry[]];

/** Every query of the table once. Those of a full reading lead, since the others may depend on their values. */
export function queriesOf(model: Model): Query[] {
  const queries = new Map<string, Query>();
  for (const entry of new Map([...[...readingPlan(model).routine.values()].flat(), ...model.exposed])) {
    const { query } = entry[1].address;
    if (query === undefined || !hasState(entry[1])) continue;
    const known = queries.get(query);
    queries.set(query, known ? [...known, entry] : [entry]);
  }
  return [...queries.values()];
}

/** Why the property must not be asked for now, if that is so. */
export function obstacleTo(device: Device, property: Property): string | undefined {
  const { model } = device.settings;
  if (property.intrusive) return "Asking has an effect on the unit.";
  if (model.basis === "user" && property.read === "on_request") return "Its model file has it read only on request.";
  if (!device.has({ group: property.group })) return `${property.group} has not been seen.`;
  if (!property.inStandby && !model.awake(device.said)) return "The unit is in standby.";
  // Outside its condition a query is not always harmless: one on a CEC bus would wake the TV.
  return property.while?.(device.said) === false ? "It does not apply to the present input or mode." : undefined;
}

/** The first track, folder or slot, for a query that takes one. */
export function argumentFor({ argument }: Property): Value | undefined {
  if (argument?.type === "text") return argument.parse?.("1") ?? "1";
  return argument && Math.max(1, argument.min ?? 1);
}

function isStrange(property: Property, value: string): boolean {
  return property.type === "select" && value !== "None" && !Object.hasOwn(property.codes, value) && !property.unlisted;
}

/** `lines` are the frames from the moment that the query was queued until its outcome. */
export function judge(device: Device, query: Query, asked: string, outcome: Outcome, lines: readonly Line[]): Finding {
  const start = lines.findIndex((line) => requestIn(line)?.name === asked);
  if (start < 0) return { property: asked, verdict: "not asked", detail: "The driver had no need to ask." };
  const heard = lines.slice(start).filter(({ direction }) => direction === "in");
  const { exposed } = device.settings.model;
  const answers = heard.flatMap((line) => {
    const values = valuesIn(line.meaning, (name) => exposed.has(name));
    return query.flatMap(([name, property]) => {
      const value = values.get(name);
      return value === undefined ? [] : [{ name, property, value, line }];
    });
  });
  const finding = (verdict: Finding["verdict"], detail: string, line?: Line): Finding => {
    const milliseconds = line && line.time - (lines[start]?.time ?? 0);
    return { property: asked, verdict, milliseconds, detail };
  };

  if (outcome === UNREADABLE) return finding("not understood", UNREAD, heard.at(-1));
  if (outcome.status === "failed" && outcome.code === "refused") return finding("refused", outcome.error, heard.at(-1));
  const strange = answers.find(({ property, value }) => isStrange(property, value));
  if (strange) return finding("not understood", `${strange.name} has no option ${strange.value}.`, strange.line);
  const [first] = answers;
  if (first) return finding("answered", answers.findLast(({ name }) => name === asked)?.value ?? "", first.line);
  // What follows a poll or a check of the link is the answer to that.
  const isOurs = (line: Line): boolean =>
    lines.findLast((other, at) => other.direction === "out" && at < lines.indexOf(line))?.meaning === `ask ${asked}`;
  const sent = bytesIn(lines[start]?.bytes ?? "").trim();
  // Some units repeat the query behind a prompt.
  const unread = heard.find((line) => line.meaning === "" && isOurs(line) && !bytesIn(line.bytes).includes(sent));
  // A list has its value only once its last frame is in.
  const isWhole = query.some(([name, { type }]) => device.said(name) !== null && (!unread || type === "json"));
  if (outcome.status === "confirmed" && (isWhole || !unread)) return finding("answered", "", heard[0]);
  return unread ? finding("not understood", UNREAD, unread) : finding("unanswered", "");
}
