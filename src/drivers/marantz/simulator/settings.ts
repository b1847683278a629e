import { hasState, type Properties, type Property, type SimulatorHost, type Value } from "../../../model/index.js";
import { codeFor } from "../../../simulator/code-for.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import { commandText, type MarantzAddress, statusName } from "../address.js";
import { ACK, NAK } from "../framing.js";

type Entry = readonly [name: string, property: Property<MarantzAddress>];

function isSettable(property: Property, value: Value | undefined): value is Value {
  if (value === undefined || value === null || !property.writable) return false;
  return takes(property, value) && !(property.type === "select" && property.reportOnly?.includes(`${value}`));
}

/** The commands that only store a value, served from the model's table, so that a model file can add its own. */
export class SimulatedSettings {
  /** The code of each status. */
  readonly codes = new Map<string, string>();
  private readonly entries: readonly Entry[];

  constructor(
    private readonly host: SimulatorHost,
    properties: Properties<MarantzAddress>,
  ) {
    this.entries = Object.entries(properties);
    for (const [name, value] of startingValues(properties)) {
      const property = properties[name];
      if (property && value !== null && !this.codes.has(statusName(property.address))) this.store(property, value);
    }
  }

  state(): Record<string, Value> {
    const readable = this.entries.filter(([, property]) => hasState(property) && property.address.query);
    return Object.fromEntries(readable.map(([name, property]) => [name, this.valueOf(property)]));
  }

  /** Returns ACK, NAK, or the name of the status that answers. */
  operate(text: string): string {
    for (const [name, property] of this.entries) {
      const start = commandText(property.address, "");
      const isOwn = text.startsWith(start);
      // The codes of keys and options may be whole commands.
      if (!isOwn && property.type === "text") continue;
      const code = isOwn ? text.slice(start.length) : text;
      const value = property.codec.decode(code);
      if (!isSettable(property, value)) continue;
      if (hasState(property)) return this.store(property, value, isOwn ? code : undefined);
      this.host.performed(text);
      return this.step(name) ?? this.toggle(text) ?? ACK;
    }
    return NAK;
  }

  private step(action: string): string | undefined {
    const [, name, direction] = /^(.+)_(up|down)$/.exec(action) ?? [];
    const property = this.entries.find(([other]) => other === name)?.[1];
    if (property?.type !== "number") return undefined;
    const next = Number(this.valueOf(property)) + (direction === "up" ? 1 : -1) * (property.step ?? 1);
    return isSettable(property, next) ? this.store(property, next) : statusName(property.address);
  }

  /** Code 0 moves a switch or a list of options on by one. */
  private toggle(text: string): string | undefined {
    const toggled = this.entries
      .map(([, property]) => property)
      .filter(({ address }) => text === `${address.command}:0`);
    const property = toggled.find(({ type }) => type === "select") ?? toggled.find(({ type }) => type === "switch");
    if (!property) return undefined;
    const values = property.type === "select" ? Object.keys(property.codes) : ["OFF", "ON"];
    return this.store(property, values[(values.indexOf(String(this.valueOf(property))) + 1) % values.length] ?? null);
  }

  private valueOf({ address, codec }: Property<MarantzAddress>): Value {
    return codec.decode(this.codes.get(statusName(address)) ?? "") ?? null;
  }

  private store(property: Property<MarantzAddress>, value: Value, code = codeFor(property, value)): string {
    const status = statusName(property.address);
    if (code !== undefined) this.codes.set(status, code);
    return status;
  }
}
