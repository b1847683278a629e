import { afterStep, type Procedure, type Reports, type Volume, type VolumeStep } from "../../model/index.js";
import type { Command } from "./command.js";
import type { CommandContext } from "./command-job.js";
import { Rejection } from "./result.js";

/** How long a step waits for a lower volume ahead of it to show. */
const SHOWING_TIME = 1000;
/** A reading serves a step that has lost its link after it, for this long. */
const FRESH_FOR = 1500;

function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

/** Learns what must be known about its volume before a step can be judged against the limit, or computed. */
export function* readBeforeStep(command: Command, step: VolumeStep, context: CommandContext): Procedure<void> {
  const { session, store, volumes } = context;
  const { volume: name = "" } = step;
  const volume = volumes.volumeNamed(name);
  if (!volume || !(step.isComputed || (volumes.isLimited && step.direction > 0))) return;
  const ledger = volumes.ledgerOf(name);
  const fits = (): boolean => passes(() => volumes.checkNow(command, store.get));
  if (ledger.hasUnshown && !fits() && passes(() => volumes.checkAhead(command, [], store.get))) {
    yield { wait: SHOWING_TIME, until: (_frame: Buffer, reports: Reports) => reports.has(name) && fits() };
  }
  // A unit that must be polled does not say when its knob is turned.
  const isPolled = volume.poll !== undefined && performance.now() - (command.readAt ?? -Infinity) > FRESH_FOR;
  const isUnsure = isPolled || ledger.needsReading || store.get(name) === null;
  if (volume.address.query === undefined || !(isUnsure || (ledger.hasUnshown && !fits()))) return;
  if ((yield* session.query(name, volume)).status === "failed") ledger.doubt();
  command.readAt = performance.now();
}

/** A volume that is reached by keys is steered by its readings, so the steps before it must be in those. */
export function* awaitSteps(name: string, { volumes }: CommandContext): Procedure<void> {
  const ledger = volumes.ledgerOf(name);
  if (ledger.hasUnshownSteps) yield { wait: SHOWING_TIME, until: () => !ledger.hasUnshownSteps };
}

/** The value that stands in for a step, counted from the newest that was sent. Throws `Rejection`. */
export function computeStep(step: VolumeStep, { store, volumes }: CommandContext): [string, Volume, number] {
  const { volume: name = "" } = step;
  const [volume, level, ledger] = [volumes.volumeNamed(name), store.get(name), volumes.ledgerOf(name)];
  if (!volume || typeof level !== "number" || ledger.needsReading) {
    throw new Rejection("invalid_value", `${name} is unknown, so a step cannot be counted from it; set it first.`);
  }
  return [
    name,
    volume,
    Math.min(volumes.ranges.of(name, volume).max ?? Infinity, afterStep(volume, step, ledger.likely(level))),
  ];
}
