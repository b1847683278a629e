import {
  hasState,
  type Model,
  type Property,
  type Simulator,
  type SimulatorHost,
  type Value,
} from "../../../model/index.js";
import { Pace } from "../../../simulator/pace.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import type { PacketAddress } from "../address.js";
import { indexOf, type TableIndex } from "../heads.js";
import { Port, type PortRules } from "./port.js";

const TICKING = ["elapsed", "remaining", "clock"];

function isAllowed(property: Property, value: Value | undefined): value is Value {
  return value !== undefined && value !== null && takes(property, value) && !(property.type === "text" && value === "");
}

/** A unit that serves its table. The models add what is more than a stored value. */
export abstract class PacketUnit implements Simulator {
  protected readonly port: Port;
  protected readonly pace: Pace;
  protected readonly index: TableIndex;
  protected readonly values: Map<string, Value>;

  constructor(
    protected readonly model: Model<PacketAddress>,
    protected readonly host: SimulatorHost,
    rules: PortRules & { readonly gap: number },
  ) {
    this.pace = new Pace(host, rules.gap);
    this.index = indexOf(model.properties);
    this.values = startingValues(model.properties);
    this.port = new Port(host, rules, {
      isTalking: () => this.isTalking(),
      hear: (body) => {
        if (!this.pace.command()) return;
        if (!this.isRefused(body)) this.hear(body);
        else if (this.isTalking()) this.port.refuse();
      },
    });
  }

  connect(): void {
    this.port.reset();
  }

  receive(chunk: Buffer): void {
    this.port.receive(chunk);
  }

  state(): Readonly<Record<string, Value>> {
    const known = new Map<string, Value>();
    const kept = Object.entries(this.model.properties).filter(
      ([name, property]) =>
        hasState(property) &&
        property.address.query &&
        !property.argument &&
        property.read !== "on_request" &&
        !TICKING.includes(name),
    );
    for (const [name, { address, codec }] of kept) {
      const code = this.index.reports.find(this.answer(address.query ?? "") ?? "")?.code;
      const value = (code === undefined ? undefined : codec.decode(code)) ?? null;
      known.set(name, typeof value === "string" ? value.trim() || null : value);
    }
    this.amend(known);
    for (const [name, property] of kept) {
      if (property.while?.((other) => known.get(other) ?? null) === false) known.set(name, null);
    }
    return Object.fromEntries(known);
  }

  /** Corrects `state` where the bridge publishes something other than the answer to a query. */
  protected abstract amend(state: Map<string, Value>): void;

  protected isTalking(): boolean {
    return true;
  }

  protected hear(body: string): void {
    if (body.startsWith("?")) {
      const answer = this.answer(body);
      return answer === undefined ? this.port.refuse() : this.port.accept(answer);
    }
    const work = this.prepare(body);
    if (!work) return this.port.refuse();
    this.port.accept();
    this.host.act(work);
  }

  /** The answer to a status request; undefined draws a NACK. */
  protected answer(query: string): string | undefined {
    const match = this.index.queries.find(query);
    const [name, property] = match?.entries[0] ?? [];
    return name === undefined || match?.code !== "" || property?.address.unlisted ? undefined : this.reportOf(name);
  }

  /** What a control command will do once it is acknowledged; undefined draws a NACK. */
  protected prepare(body: string): (() => void) | undefined {
    const { entries = [], code = "" } = this.index.commands.find(body) ?? {};
    for (const [name, property] of entries) {
      const value = property.codec.decode(code);
      if (isAllowed(property, value)) return () => this.store(name, value);
    }
    return undefined;
  }

  protected store(name: string, value: Value): void {
    if (this.values.has(name)) this.values.set(name, value);
    else this.host.performed(name);
  }

  protected reportOf(name: string): string | undefined {
    const property = this.model.properties[name];
    const value = this.values.get(name) ?? null;
    const head = property?.address.reports?.[0];
    return head === undefined || value === null ? undefined : head + property?.codec.encode(value);
  }

  protected notify(query: string): void {
    this.port.notify(() => this.answer(query));
  }

  private isRefused(body: string): boolean {
    const isQuery = body.startsWith("?");
    const { entries: [entry] = [], code = "" } = this.index[isQuery ? "queries" : "commands"].find(body) ?? {};
    if (!entry) return false;
    const [name, { type, codec }] = entry;
    if (isQuery) return this.host.refuses(name);
    // A switch may be set with other codes than it is reported with.
    const given = type === "switch" ? ["ON", "OFF"].find((value) => codec.encode(value) === code) : codec.decode(code);
    return this.host.refuses(name, given);
  }
}
