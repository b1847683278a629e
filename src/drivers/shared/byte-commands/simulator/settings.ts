import { foldName, type Model, type Property, type State, type Value } from "../../../../model/index.js";
import { codeFor } from "../../../../simulator/code-for.js";
import { startingValues } from "../../../../simulator/starting-values.js";
import type { ByteAddress } from "../address.js";
import { entriesAt } from "../reports.js";

/** The values of a simulated unit, by its table. Names that the table lacks are ignored. */
export class SimulatedSettings {
  private values = new Map<string, Value>();

  constructor(
    private readonly model: Model<ByteAddress>,
    private readonly factory: Readonly<Record<string, Value>>,
  ) {
    this.reset();
  }

  readonly get: State = (name) => this.values.get(name) ?? null;

  reset(): void {
    this.values = startingValues(this.model.properties);
    for (const [name, value] of Object.entries(this.factory)) this.set(name, value);
  }

  set(name: string, value: Value): void {
    const property = this.model.properties[name];
    const isForeign = property?.type === "select" && value !== null && !Object.hasOwn(property.codes, String(value));
    if (property && !isForeign) this.values.set(name, value);
  }

  /** Moves a number by steps within its range, and a switch or a list of options round in a circle. */
  step(name: string, steps: number): void {
    const property = this.model.properties[name];
    if (property?.type === "switch") this.set(name, this.get(name) === "ON" ? "OFF" : "ON");
    if (property?.type === "number") {
      const { min = 0, max = 0, step = 1 } = property;
      this.set(name, Math.min(max, Math.max(min, Number(this.get(name)) + steps * step)));
    }
    if (property?.type === "select") {
      const options = Object.keys(property.codes);
      this.set(name, options.at((options.indexOf(String(this.get(name))) + steps) % options.length) ?? null);
    }
  }

  /** Does what a key's name says: `mute`, `mute_on`, `volume_up`, or an input's name. */
  obey(key: string): void {
    const [, name = key, suffix] = /^(.+)_(up|down|on|off)$/.exec(key) ?? [];
    if (suffix === "on" || suffix === "off") return this.set(name, suffix.toUpperCase());
    this.step(name, suffix === "down" ? -1 : 1);
    const { source } = this.model.properties;
    const isMeant = (option: string): boolean =>
      [option, ...option.split(/[/(]/)].some((word) => foldName(word) === foldName(key));
    const input = source?.type === "select" ? Object.keys(source.codes).find(isMeant) : undefined;
    if (input) this.set("source", input);
  }

  /** The data that answers a query, without its echo. */
  dataAt(address: ByteAddress): string {
    let data = "";
    for (const [name, property] of entriesAt(this.model, address)) {
      const { query, part } = property.address;
      if (query !== address.query || !this.values.has(name)) continue;
      const code = this.codeOf(name, property);
      if (!part) return code;
      const { from, to = from, sizes } = part;
      data = data.padEnd(Math.max(to, (sizes?.[0] ?? 0) * 2), "0");
      data = data.slice(0, from) + code + data.slice(to);
    }
    return data;
  }

  private codeOf(name: string, property: Property): string {
    const value = this.get(name);
    const isBlank = value === null && (property.type === "text" || property.type === "json");
    return isBlank ? "" : (codeFor(property, value) ?? "");
  }
}
