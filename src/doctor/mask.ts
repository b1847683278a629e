// The console's page imports this too, so it uses nothing of Node's.
import { OWNERS_NAME } from "../model/labels.js";
import type { Value } from "../model/value.js";
import { bytesIn, type Line, requestIn, valuesIn } from "./capture.js";

export const MASKED = "********";

/** Text and lists are private unless their name ends like this, so that a new model needs no marking. */
const TECHNICAL =
  /(^|_)(firmware|version|model|model_name|vendor|physical_address|logical_address|language|format|channels|rate|resolution|hdr|modes?|mode_name|mode_detail|visibility|status|feedback|flags|error|toc|program|search|clock|timecode|time|date|count|size)$/;
const ADDRESSES =
  /(?<!\d)(?:\d{1,3}\.){3}\d{1,3}(?!\d)|\b[\da-f]{2}(?:[:-][\da-f]{2}){5}\b|\b(?:[\da-f]{1,4}::?){3,7}[\da-f]{1,4}\b/gi;
/** Long enough for a serial number or a bare MAC address. */
const LONG_NUMBER = /(?=(?:[A-Z]*\d){6})[\dA-Z]{12}/i;
/** A quotation of a unit's bytes may end in the middle of a serial number or an address. */
const CUT_NUMBER = /^.{24,}\d[\d.:]{3}$/s;
const SHORTEST_SECRET = 3;
/** No longer than this, a frame that the driver knows is an acknowledgement or a refusal. */
const SHORT_FRAME = 8;
/** The frames of one answer come within this many milliseconds. */
const ONE_ANSWER = 2000;

export interface Subject {
  readonly name: string;
  readonly area?: string | undefined;
  readonly connection: string;
  readonly properties: readonly { readonly name: string; readonly type: string }[];
  readonly state: Readonly<Record<string, Value>>;
}

function textsIn(value: Value | undefined): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** Padding, separators and the framing between a CEC message's bytes do not hide a name. */
function folded(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]/g, "");
}

function holdsNumberOrAddress(text: string): boolean {
  return text.search(ADDRESSES) >= 0 || LONG_NUMBER.test(text);
}

/** Takes out of a capture whatever could tell whose unit it is. A frame goes whole, since any byte may be part of it. */
export class Mask {
  private readonly types: ReadonlyMap<string, string>;
  private readonly places: readonly string[];
  private readonly secrets: readonly string[];

  constructor({ name, area, connection, properties, state }: Subject) {
    this.types = new Map(properties.map((property) => [property.name, property.type]));
    const host = /^\w+:\/\/\[?(.+?)\]?:\d+(?:\/.*)?$/.exec(connection)?.[1];
    this.places = connection === "simulator" ? [] : [host ?? connection];
    const said = properties.flatMap(({ name: key }) => (this.isPrivate(key) ? textsIn(state[key]) : []));
    const texts = [name, area ?? "", ...this.places, ...said];
    this.secrets = [...new Set(texts.map(folded))].filter(({ length }) => length >= SHORTEST_SECRET);
  }

  /** A property that the unit has not shown yet may be text. */
  isPrivate(name: string): boolean {
    const type = this.types.get(name) ?? "text";
    return /serial_number$/.test(name) || ((type === "text" || type === "json") && !TECHNICAL.test(name));
  }

  /** For the daemon's own sentences, which may name the connection, or quote what was typed or what the unit sent. */
  sentence(text: string): string {
    const nameless = text.replace(/(?<=port_name=)[^\s&]+/g, MASKED);
    const placeless = this.places.reduce((rest, place) => rest.replaceAll(place, MASKED), nameless);
    const maskIfTelling = (quoted: string): string => {
      const content = bytesIn(quoted.slice(1, -1));
      return this.holdsSecret(content) || holdsNumberOrAddress(content) || CUT_NUMBER.test(content) ? MASKED : quoted;
    };
    // A unit's bytes may hold quotation marks of their own, so the widest quotation is judged too.
    return placeless
      .replace(/"[^"]*"/g, maskIfTelling)
      .replace(/".*"/, maskIfTelling)
      .replace(ADDRESSES, MASKED);
  }

  lines(lines: readonly Line[]): Line[] {
    const names = lines.map((line) => this.namesIn(line));
    const privateTimes = lines.filter((_, at) => this.anyPrivate(names[at])).map(({ time }) => time);
    let request: readonly string[] = [];
    /** The next line that names a property. */
    let next = 0;
    return lines.map((line, at) => {
      const own = names[at] ?? [];
      const { direction, bytes, meaning, time } = line;
      if (direction === "note") return { ...line, meaning: this.note(meaning) };
      const hidden = (words: string): Line => ({ ...line, bytes: MASKED, meaning: words });
      if (direction === "out") {
        const asked = requestIn(line);
        if (asked) request = own;
        const isTelling = asked ? asked.verb === "set" && this.anyPrivate(own) : this.holdsSecret(bytesIn(bytes));
        return isTelling ? hidden(asked ? `set ${asked.name} ${MASKED}` : meaning) : line;
      }
      if (meaning.includes(OWNERS_NAME)) return hidden(OWNERS_NAME);
      if (own.length > 0)
        return this.anyPrivate(own) ? hidden(own.map((name) => `${name} = ${MASKED}`).join(", ")) : line;

      // A frame with no value may be a piece of a name, or a name that the driver could not read.
      const text = bytesIn(bytes);
      while (next <= at || names[next]?.length === 0) next++;
      const leadsToName = lines[next]?.direction === "in" && this.anyPrivate(names[next]);
      const isPiece =
        meaning !== "" &&
        text.length > SHORT_FRAME &&
        privateTimes.some((other) => Math.abs(other - time) < ONE_ANSWER);
      const isUnread = meaning === "" && holdsNumberOrAddress(text);
      const mayTell = this.anyPrivate(request) || leadsToName || isPiece || isUnread || this.holdsSecret(text);
      return mayTell ? hidden("") : line;
    });
  }

  /** A command's fault may quote its value. */
  private note(text: string): string {
    const [, name, status] = /^(\w+) (rejected|failed):/.exec(text) ?? [];
    return name && this.isPrivate(name) ? `${name} ${status}.` : this.sentence(text);
  }

  private namesIn(line: Line): string[] {
    if (line.direction === "in") return [...valuesIn(line.meaning, (name) => this.types.has(name)).keys()];
    const name = requestIn(line)?.name;
    return name === undefined ? [] : [name];
  }

  private anyPrivate(names: readonly string[] = []): boolean {
    return names.some((name) => this.isPrivate(name));
  }

  private holdsSecret(text: string): boolean {
    const haystack = folded(text);
    return this.secrets.some((secret) => haystack.includes(secret));
  }
}
