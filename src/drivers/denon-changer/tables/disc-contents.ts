import {
  CONFIRMED,
  type Details,
  info,
  listing,
  type NumberShape,
  type Procedure,
  type Property,
  reading,
  type State,
  type Value,
} from "../../../model/index.js";
import { bytes, type Changer, type ChangerAddress } from "../address.js";
import { ANSWER_CODES } from "../framing.js";
import { hasDisc, isStarted, positionOf, STATUS, secondsOf, timeOf } from "../status.js";

const MOST_DURATION_ATTEMPTS = 3;

export const OF_TRACK: readonly string[] = ["disc", "track"];

/** The data type of a text request, for each kind of disc that has the text. */
export interface TextSource {
  readonly cd?: string;
  readonly files?: string;
  /** A CD keeps it under track 0. */
  readonly wholeDisc?: boolean;
}

export function threeDigits(number: Value | undefined): string {
  return String(number).padStart(3, "0");
}

/** The unit sends 0 for a number that it has not read yet. */
export function countOf(digits: string): number | null {
  return /^\d+$/.test(digits) && Number(digits) > 0 ? Number(digits) : null;
}

function dataType(source: TextSource, state: State): string | undefined {
  return state("disc_type") === "CD-ROM" ? source.files : source.cd;
}

/** ID3 tags can be read only while a file is playing or paused. */
function isReadable(source: TextSource, state: State): boolean {
  const type = dataType(source, state);
  return type !== undefined && hasDisc(state) && state("track") !== null && (type < "7" || isStarted(state));
}

function textIn(parameters: string): string | null {
  return parameters.slice(4).split("\0", 1)[0]?.trim() || null;
}

/** A text of the current track or disc. */
export function currentText(source: TextSource, details: Details = {}): Property<ChangerAddress> {
  function* ask(changer: Changer, name: string): Procedure {
    const { state, report } = changer.unit;
    const type = dataType(source, state);
    const [disc, track] = [state("disc"), state("track")];
    if (type === undefined || track === null) {
      report(name, null);
      return CONFIRMED;
    }
    const number = source.wholeDisc && type === source.cd ? 0 : track;
    const { outcome, answer } = yield* changer.ask(`6${type}${threeDigits(number)}`);
    if (!answer) return outcome;
    // A disc without text is refused, or answered with NULs.
    if (state("disc") === disc && state("track") === track) report(name, textIn(answer.parameters));
    return CONFIRMED;
  }
  return info(
    { query: `text ${source.cd} ${source.files} ${source.wholeDisc}`, ask },
    {
      while: (state) => isReadable(source, state),
      belongsTo: source.wholeDisc ? ["disc"] : OF_TRACK,
      follows: ["track", "disc_type"],
      ...details,
    },
  );
}

/** A query about any track of the disc, whose answer is published with the track's number. */
function trackQuery(
  query: string,
  tracks: Pick<NumberShape, "min" | "max">,
  request: (state: State) => string,
  read: (parameters: string) => Record<string, Value>,
  description: string,
): Property<ChangerAddress> {
  function* ask(changer: Changer, name: string, track: Value = null): Procedure {
    const { outcome, answer } = yield* changer.ask(request(changer.unit.state) + threeDigits(track));
    if (answer?.code === ANSWER_CODES.ok) changer.unit.report(name, { track, ...read(answer.parameters) });
    return outcome;
  }
  return listing(
    { query, ask },
    {
      argument: { type: "number", ...tracks },
      read: "on_request",
      while: hasDisc,
      belongsTo: ["disc"],
      featured: false,
      description,
    },
  );
}

export function trackText(key: string, source: TextSource, description: string): Property<ChangerAddress> {
  return trackQuery(
    `track ${key}`,
    { min: 0, max: 999 },
    (state) => `6${dataType(source, state) ?? source.files}`,
    (parameters) => ({ [key]: textIn(parameters) }),
    description,
  );
}

export function trackToc(description: string): Property<ChangerAddress> {
  const read = (parameters: string): Record<string, Value> => {
    const seconds = secondsOf(parameters.slice(4, 9));
    return { seconds, frames: seconds !== null && /^\d\d$/.test(parameters.slice(9)) ? +parameters.slice(9) : null };
  };
  return trackQuery("track toc", { min: 1, max: 512 }, () => "5\0", read, description);
}

/** One of the special entries of the table of contents, whose first `digits` characters hold the value. */
export function tocEntry(
  entry: string,
  digits: number,
  decode: (field: string) => Value,
  details: Details & Pick<NumberShape, "unit"> = {},
): Property<ChangerAddress> {
  return reading(
    { query: `5\0${entry}`, field: bytes(7, 6 + digits), decode },
    { while: hasDisc, belongsTo: ["disc"], ...details },
  );
}

/**
 * The manual leaves open whether the table of contents holds lengths or starting points, so this adds the elapsed
 * and the remaining time of one and the same second.
 */
export function* askDuration(changer: Changer, name: string): Procedure {
  for (let attempt = 0; attempt < MOST_DURATION_ATTEMPTS; attempt++) {
    const statuses: string[] = [];
    for (const request of [STATUS.elapsed, STATUS.remaining, STATUS.elapsed]) {
      const { outcome, answer } = yield* changer.ask(request);
      if (answer?.code !== ANSWER_CODES.ok) return outcome;
      statuses.push(answer.parameters);
    }
    const [before = "", between = "", after = ""] = statuses;
    if (positionOf(before) !== positionOf(after)) continue;
    const [elapsed, remaining] = [timeOf(after), timeOf(between)];
    const isKnown = elapsed !== null && remaining !== null && isStarted(changer.unit.state);
    changer.unit.report(name, isKnown ? elapsed + remaining : null);
    break;
  }
  return CONFIRMED;
}
