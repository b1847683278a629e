import type { Device } from "../device/device.js";
import type { Trace } from "../device/link/trace.js";
import { type Outcome, quote } from "../model/index.js";
import { VERSION } from "../version.js";
import { captureText, fileNameFor, type Line } from "./capture.js";
import { type Finding, findingText, type Progress, type Report, summaryOf } from "./findings.js";
import { MASKED, Mask } from "./mask.js";
import { argumentFor, judge, obstacleTo, type Query, queriesOf } from "./queries.js";

/** Longer than the longest wait between two attempts to connect. */
const CONNECTING_TIME = 20_000;
const FIRST_READING_TIME = 60_000;
/** A unit that never stops talking must not fill the memory. */
const MOST_LINES = 20_000;
const LONGEST_DETAIL = 100;

type Watcher = (progress: Progress) => void;

const underWay = new WeakMap<Device, { readonly watchers: Set<Watcher>; readonly report: Promise<Report> }>();

function nextOf(device: Device, events: readonly ("availability" | "reading")[], limit: number): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      for (const event of events) device.off(event, finish);
      resolve();
    };
    const timer = setTimeout(finish, limit);
    for (const event of events) device.on(event, finish);
  });
}

/** Gives undefined once the unit is offline. */
async function ask(device: Device, query: Query, lines: readonly Line[]): Promise<Finding | undefined> {
  if (!device.availability.online) return undefined;
  const [name, property] = query.find((entry) => !obstacleTo(device, entry[1])) ?? query[0];
  const obstacle = obstacleTo(device, property);
  if (obstacle) return { property: name, verdict: "not asked", detail: obstacle };
  const from = lines.length;
  const outcome = await new Promise<Outcome>((answer) =>
    device.mailbox.ask({ name, property, argument: argumentFor(property), answer }),
  );
  if (outcome.status === "failed" && outcome.code === "offline") return undefined;
  return judge(device, query, name, outcome, lines.slice(from));
}

function troubleOf({ availability, mismatch, settings }: Device, isWhole: boolean): string | undefined {
  if (!availability.online) return `The unit is offline. ${availability.reason}`;
  if (!isWhole) return "The link was lost before all was asked.";
  return mismatch && `The unit identifies as ${quote(mismatch)}, but is configured as ${settings.model.id}.`;
}

function reportOf(device: Device, connection: string, found: Finding[], isWhole: boolean, lines: Line[]): Report {
  const { name, area, model, options } = device.settings;
  const properties = Array.from(model.exposed, ([key, { type }]) => ({ name: key, type }));
  const mask = new Mask({ name, area, connection, properties, state: Object.fromEntries(device.state) });
  const findings = found.map((finding): Finding => {
    const { verdict, property, detail } = finding;
    if (verdict !== "answered") return { ...finding, detail: mask.sentence(detail) };
    return { ...finding, detail: mask.isPrivate(property) ? MASKED : detail.slice(0, LONGEST_DETAIL) };
  });
  const fault = troubleOf(device, isWhole);
  const trouble = fault && mask.sentence(fault);
  const summary = summaryOf(findings);
  // Free text may be a password or a name.
  const plain = Object.entries(options).filter(([key, value]) => {
    const { secret, choices } = model.options?.[key] ?? {};
    return !secret && (typeof value !== "string" || choices || key === "physical_address");
  });
  const remarks = [
    `Options: ${JSON.stringify(Object.fromEntries(plain))}`,
    ...["", ...(trouble ? [trouble] : []), summary, ""],
    ...[...findings.map(findingText), ""],
  ];
  const text = captureText({ version: VERSION, model: model.id, connection }, remarks, mask.lines(lines));
  return { summary, trouble, findings, file_name: fileNameFor("doctor", model.id), text };
}

async function run(device: Device, connection: string, watchers: ReadonlySet<Watcher>): Promise<Report> {
  const lines: Line[] = [];
  const record = (trace: Trace): unknown => lines.length < MOST_LINES && lines.push(trace);
  const queries = queriesOf(device.settings.model);
  const findings: Finding[] = [];
  const tell = (): void => {
    for (const watcher of watchers) watcher({ done: findings.length, total: queries.length });
  };
  device.on("frame", record);
  try {
    tell();
    if (!device.availability.online && !device.linkSwitch.isReleased) {
      await nextOf(device, ["availability"], CONNECTING_TIME);
      if (device.availability.online) await nextOf(device, ["reading", "availability"], FIRST_READING_TIME);
    }
    for (const query of queries) {
      const finding = await ask(device, query, lines);
      if (!finding) break;
      findings.push(finding);
      tell();
    }
  } finally {
    device.off("frame", record);
  }
  return reportOf(device, connection, findings, findings.length === queries.length, lines);
}

/**
 * Asks the unit every read-only query, one at a time and behind any command. A second caller shares the examination
 * that is under way.
 */
export function examine(device: Device, connection: string, watcher: Watcher): Promise<Report> {
  const running = underWay.get(device);
  const watchers = (running?.watchers ?? new Set<Watcher>()).add(watcher);
  if (running) return running.report;
  const report = run(device, connection, watchers).finally(() => underWay.delete(device));
  underWay.set(device, { watchers, report });
  return report;
}
