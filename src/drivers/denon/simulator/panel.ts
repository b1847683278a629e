import type { Model, Property, SimulatorHost, Value } from "../../../model/index.js";
import { codeFor } from "../../../simulator/code-for.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { type DenonAddress, reportPrefix } from "../address.js";
import { type LineTable, lineTable } from "../line-table.js";

/** One part of a simulated unit that does more than keep settings. */
export interface Part {
  /** Sees a query, and returns whether it has answered it. */
  answer?(query: string): boolean;
  /** Sees a valid command, and returns whether it has dealt with it. */
  carryOut?(name: string, value: Value): boolean;
  /** Values that the part keeps itself. */
  state?(): Record<string, Value>;
}

/** A simulated unit's settings, each kept with the line that reports it. */
export class Panel {
  readonly table: LineTable;
  readonly values = new Map<string, Value>();
  private readonly lines = new Map<string, string>();

  constructor(
    readonly model: Model<DenonAddress>,
    readonly host: SimulatorHost,
    startingLines: readonly string[],
  ) {
    this.table = lineTable(model);
    for (const line of startingLines) this.keep(line);
    const usual = startingValues(model.properties);
    for (const [name, { address }] of this.table.entries) {
      if (!this.lines.has(name) && !address.list && !address.screen) this.keep(this.lineFor(name, usual.get(name)));
    }
  }

  readonly get = (name: string): Value => this.values.get(name) ?? null;

  get isAwake(): boolean {
    return this.model.awake(this.get);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.model.properties, name);
  }

  say(line: string): void {
    this.host.send(`${line}\r`);
  }

  /** Takes on what a line says, and reports it. */
  announce(line: string): void {
    this.keep(line);
    this.say(line);
  }

  set(name: string, value: Value): void {
    if (this.has(name)) this.announce(this.lineFor(name, value));
  }

  setQuietly(name: string, value: Value): void {
    this.keep(this.lineFor(name, value));
  }

  lineOf(name: string): string {
    return this.lines.get(name) ?? "";
  }

  report(...names: readonly string[]): void {
    for (const line of new Set(names.map((name) => this.lines.get(name)))) if (line) this.say(line);
  }

  /** Reports every setting that this query reads. */
  answer(query: string): void {
    const entries = this.table.readBy(query);
    this.report(...entries.map(([name]) => name));
    const end = entries[0]?.[1].address.end;
    if (end) this.say(end);
  }

  /** The next value in this direction that the wire can tell from the present one. Options go round. */
  neighbour(name: string, property: Property, direction: 1 | -1): Value {
    const now = this.get(name);
    if (property.type === "select") {
      const options = Object.keys(property.codes).filter((option) => !property.reportOnly?.includes(option));
      return options.at((options.indexOf(String(now)) + direction) % options.length) ?? now;
    }
    if (property.type !== "number") return now;
    const { min = 0, max = 0, step = 1, codec } = property;
    if (typeof now !== "number") return min;
    for (let next = now + direction * step; next >= min && next <= max; next += direction * step) {
      if (codec.encode(next) !== codec.encode(now)) return next;
    }
    return now;
  }

  keep(line: string): void {
    for (const [name, property, value] of this.table.decode(line).values) {
      if (property.address.list) continue;
      this.values.set(name, value);
      this.lines.set(name, line);
    }
  }

  private lineFor(name: string, value: Value | undefined): string {
    const property = this.model.properties[name];
    if (!property || value === undefined || value === null) return "";
    // A value that is only ever decoded has no line unless it was given one to start with.
    const code = codeFor(property, value);
    return code === undefined ? "" : reportPrefix(property.address) + (property.address.reportedAs?.(code) ?? code);
  }
}
