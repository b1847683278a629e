import {
  DRA_100,
  FAMILIES,
  type Family,
  familyNamed,
  RECEIVER,
  STREAMING_AMPLIFIER,
  UNKNOWN_SCALE,
} from "./families.js";
import { fieldText } from "./framing.js";
import { BEACON, MODEL_LINE, modelNamedIn } from "./names.js";

const SIGNS = FAMILIES.flatMap(({ signs }) => signs);
const NETWORK_NAME = /^NS(?:INF)?FRN ([^?].*)/s;
/** Every report passes here before it is published, and one pattern takes a fraction of the time of ten. */
const TELLING = new RegExp(
  [NETWORK_NAME, BEACON, MODEL_LINE, ...SIGNS.map(([, answer]) => answer)].map(({ source }) => source).join("|"),
);

/** What to ask a unit that may be of this family. */
export function queriesOf({ ruleOut, signs }: Family): string[] {
  return [...ruleOut, ...signs.map(([query]) => query)];
}

/** An echo of the query is no answer. */
export function answers(line: string, query: string): boolean {
  return line !== query && line.startsWith(query.replace(/ ?\?$/, ""));
}

/** Gathers what a unit's lines say about its model. */
export class Evidence {
  /** The maker's name for it. */
  name: string | undefined;
  /** It holds the model until the owner changes it. */
  networkName: string | undefined;
  /** The queries that have had their time for an answer. */
  readonly asked = new Set<string>();
  private readonly seen = new Set<RegExp>();

  /** Returns whether the line is news. */
  hear(line: string): boolean {
    if (!TELLING.test(line)) return false;
    const { name, networkName, seen } = this;
    const { size } = seen;
    const called = NETWORK_NAME.exec(line)?.[1];
    this.name = modelNamedIn(line) ?? name;
    this.networkName = called === undefined ? networkName : fieldText(called);
    for (const [, answer] of SIGNS) if (answer.test(line)) seen.add(answer);
    return this.name !== name || this.networkName !== networkName || seen.size > size;
  }

  /** The maker's name counts most. A network name only outweighs the DRA-100's signs, which are weak. */
  get family(): Family | undefined {
    const named = familyNamed(this.name ?? "");
    if (named) return named;
    const shown = FAMILIES.find(
      ({ ruleOut, signs }) =>
        ruleOut.every((query) => this.asked.has(query)) && signs.every(([, answer]) => this.seen.has(answer)),
    );
    if (shown && shown !== DRA_100) return shown;
    if (this.name !== undefined) return shown && UNKNOWN_SCALE;
    const called = familyNamed(this.networkName ?? "");
    // An owner may well call any unit "Home Amp" or "AVR".
    return called && called !== RECEIVER && called !== STREAMING_AMPLIFIER ? called : shown;
  }
}
