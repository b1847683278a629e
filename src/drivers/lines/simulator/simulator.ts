import {
  type FrameReader,
  hasState,
  isPowerSwitch,
  type Model,
  type Property,
  type Simulator,
  type SimulatorFactory,
  type SimulatorHost,
  tidyNumber,
  timingOf,
  type Value,
} from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { Pace } from "../../../simulator/pace.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import { lineReader } from "../../shared/line-reader.js";
import { bareLine, type Dialect, type LineAddress, LONGEST_LINE, lineOf } from "../dialect.js";
import type { Entry } from "../replies.js";
import { byExactness, fill, match } from "../template.js";

/** Without a terminator, only a pause tells one command from the next. */
const CHUNK_READER: FrameReader = { push: (chunk) => [chunk], reset: () => false };

function isSettable(property: Property, value: Value | undefined): value is Value {
  if (value === undefined || !takes(property, value)) return false;
  return property.type !== "select" || !property.reportOnly?.includes(String(value));
}

/** Serves any table of lines. It reports each change, and takes `<name>_up` and `<name>_down` as steps. */
class LineSimulator implements Simulator {
  private readonly entries: readonly Entry[];
  private readonly settable: readonly Entry[];
  private readonly values: Map<string, Value>;
  private readonly reader: FrameReader;
  private readonly pace: Pace;
  private readonly wake: number;

  constructor(
    private readonly dialect: Dialect,
    private readonly model: Model<LineAddress>,
    private readonly host: SimulatorHost,
  ) {
    const { gap, wake = 0 } = timingOf(model, host.link);
    this.entries = Object.entries(model.properties);
    this.settable = this.entries
      .filter(([, { address, writable }]) => writable && address.set !== undefined)
      .sort(([, a], [, b]) => byExactness(a.address.set ?? "", b.address.set ?? ""));
    this.values = startingValues(model.properties);
    this.reader =
      dialect.terminator === "" ? CHUNK_READER : idleReader(host, lineReader(dialect.terminator, LONGEST_LINE));
    this.pace = new Pace(host, gap);
    this.wake = wake;
  }

  connect(): void {
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const frame of this.reader.push(chunk)) {
      const line = lineOf(frame, this.dialect.terminator);
      if (line !== "" && this.pace.command()) this.hear(line);
    }
  }

  state(): Record<string, Value> {
    const isReadable = ([name]: [string, Value]): boolean => this.model.properties[name]?.address.query !== undefined;
    return Object.fromEntries([...this.values].filter(isReadable));
  }

  private get isSilent(): boolean {
    return this.dialect.silentInStandby === true && this.values.get("power") === "OFF";
  }

  private hear(line: string): void {
    const asked = this.entries.filter(([, { address }]) => address.query && bareLine(address.query) === line);
    for (const [name, property] of asked) this.report(property, this.values.get(name) ?? null);
    if (asked.length > 0) return;
    for (const [name, property] of this.settable) {
      const code = match(bareLine(property.address.set ?? ""), line);
      const value = code === undefined ? undefined : property.codec.decode(code);
      if (isSettable(property, value) && (name === "power" || !this.isSilent)) return this.obey(name, property, value);
    }
    this.notify(this.dialect.refused);
  }

  private obey(name: string, property: Property<LineAddress>, value: Value): void {
    const wakes = isPowerSwitch(name, property) && value === "ON" && this.values.get(name) !== "ON";
    if (wakes) {
      this.values.set(name, value);
      this.pace.deafFor(this.wake);
    }
    this.notify(this.dialect.accepted);
    this.report(property, value);
    if (hasState(property)) return void this.values.set(name, value);
    this.host.performed(name);
    this.step(property.type === "key" ? `${property.group ? `${property.group}_` : ""}${value}` : name);
  }

  private step(pressed: string): void {
    const [, name = "", direction] = /^(.+)_(up|down)$/.exec(pressed) ?? [];
    const number = this.values.has(name) ? this.model.properties[name] : undefined;
    if (number?.type !== "number") return;
    const next = tidyNumber(Number(this.values.get(name)) + (direction === "up" ? 1 : -1) * (number.step ?? 1));
    if (isSettable(number, next) && number.values?.includes(next) !== false) this.values.set(name, next);
    this.report(number, this.values.get(name) ?? null);
  }

  private report({ address, codec }: Property<LineAddress>, value: Value): void {
    if (address.report !== undefined && value !== null) this.say(fill(address.report, codec.encode(value)));
  }

  private notify([line]: readonly string[]): void {
    if (line !== undefined) this.say(fill(line, "1"));
  }

  private say(line: string): void {
    if (!this.isSilent) this.host.send(line + this.dialect.replyTerminator);
  }
}

export function linesSimulator(dialect: Dialect): SimulatorFactory<LineAddress> {
  return (model, host) => new LineSimulator(dialect, model, host);
}
