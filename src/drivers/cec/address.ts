import {
  type Address,
  type AddressSyntax,
  fromHex,
  InvalidValue,
  type Model,
  type Property,
  toHex,
} from "../../model/index.js";
import { onceFor } from "../shared/table-index.js";
import { parseLogical } from "./protocol/addresses.js";
import { LONGEST_FRAME, type Message } from "./protocol/frames.js";

/** The commands that take more than one message and its read-back. */
export type Method =
  "power" | "volume" | "mute" | "system_audio" | "route" | "record" | "set_timer" | "clear_timer" | "message" | "scan";

/** Messages are hex, without the header: an opcode and any fixed operands. A value's code follows them. */
export interface CecAddress extends Address {
  readonly binary: true;
  /** The unit's logical address; 15 for the bus. */
  readonly logical: number;
  readonly set?: string | undefined;
  readonly ask?: string | undefined;
  /** The messages that carry the value. The first answers `ask`. */
  readonly reports?: readonly string[] | undefined;
  readonly method?: Method | undefined;
  /** Sent to a unit that does not know the opcode of `set`. */
  readonly fallback?: string | undefined;
  /** The property and value that show that an action was carried out. */
  readonly effect?: readonly [name: string, value: string] | undefined;
  /** The value stays true while the unit is silent. */
  readonly lasting?: boolean | undefined;
}

export type CecProperty = Property<CecAddress>;
export type Entry = readonly [name: string, property: CecProperty];

export function at(logical: number, fields: Omit<CecAddress, "binary" | "logical" | "query"> = {}): CecAddress {
  return { ...fields, binary: true, logical, query: fields.ask && `${logical}:${fields.ask}` };
}

export const powerStatusAt = (logical: number): CecAddress => at(logical, { ask: "8F", reports: ["90"] });
export const audioStatusAt = (logical: number): CecAddress => at(logical, { ask: "71", reports: ["7A"] });

/** A model's properties, by their unit and by the opcode that reports them. */
class Index {
  private readonly byUnit = new Map<number, Entry[]>();
  private readonly byReport = new Map<string, [Entry, prefix: string][]>();

  constructor(model: Model<CecAddress>) {
    for (const entry of Object.entries(model.properties)) {
      const { logical, reports = [] } = entry[1].address;
      this.byUnit.set(logical, [...this.ofUnit(logical), entry]);
      for (const prefix of reports) {
        const key = `${logical}:${prefix.slice(0, 2)}`;
        this.byReport.set(key, [...(this.byReport.get(key) ?? []), [entry, prefix]]);
      }
    }
  }

  ofUnit(logical: number): readonly Entry[] {
    return this.byUnit.get(logical) ?? [];
  }

  /** The properties that a message reports, each with its code. */
  reportedBy({ from, code }: Message): [...Entry, code: string][] {
    return (this.byReport.get(`${from}:${code.slice(0, 2)}`) ?? [])
      .filter(([, prefix]) => code.startsWith(prefix))
      .map(([entry, prefix]) => [...entry, code.slice(prefix.length)]);
  }
}

export const indexOf = onceFor((model: Model<CecAddress>): Index => new Index(model));

function messageIn(key: string, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const bytes = fromHex(text);
  if (bytes.length > 0 && bytes.length < LONGEST_FRAME) return toHex(bytes);
  throw new InvalidValue(`"${key}" needs an opcode and at most 14 operands, such as "8D:02".`);
}

export const addressSyntax: AddressSyntax<CecAddress> = {
  keys: {
    to: 'The unit: a prefix such as "tv", a logical address, or "all".',
    set: "The opcode and fixed operands that set the value, as hex. The value's code is appended.",
    query: "The opcode and operands that ask for the value, as hex.",
    report: "The opcode and fixed operands that come before the value's code in the unit's report, as hex.",
  },
  parse(fields, writable, base): CecAddress {
    const logical = fields.to === undefined ? base?.logical : parseLogical(fields.to);
    if (logical === undefined) throw new InvalidValue('"to" is missing; name the unit, such as "tv".');
    const set = messageIn("set", fields.set);
    const report = messageIn("report", fields.report);
    const address = at(logical, {
      ...base,
      ...(set && { set, method: undefined, fallback: undefined }),
      ask: messageIn("query", fields.query) ?? base?.ask,
      reports: report ? [report] : base?.reports,
    });
    if (writable && address.set === undefined && !address.method) throw new InvalidValue('"set" is missing.');
    if (!address.reports && (!writable || (address.ask && !address.method)))
      throw new InvalidValue('"report" is missing.');
    return address;
  },
};
