import type { Model, Property, Unit, Value } from "../../model/index.js";
import { indexBy, onceFor } from "../shared/table-index.js";
import { type ChangerAddress, fieldOf } from "./address.js";
import { conditionOf, playbackOf, positionOf, STATUS } from "./status.js";
import { faultsIn } from "./tables/faults.js";

type Entry = readonly [name: string, property: Property<ChangerAddress>];

interface Index {
  /** Those with a condition come last, since it rests on the others. */
  readonly byQuery: ReadonlyMap<string, readonly Entry[]>;
  readonly all: readonly Entry[];
}

const ERROR_REQUEST = "2";
const indexOf = onceFor((model: Model<ChangerAddress>): Index => {
  const all = Object.entries(model.properties).sort(([, a], [, b]) => Number(!!a.while) - Number(!!b.while));
  const byQuery = indexBy(all, ([, { address }]) =>
    address.query === undefined || address.ask ? [] : [address.query],
  );
  return { byQuery, all };
});

/** Turns answers into reports, and withdraws the values that they make untrue. */
export class Reporter {
  private searchDirection: "fast_forward" | "rewind" | null = null;
  private searchPosition: string | undefined;
  private readonly index: Index;

  constructor(private readonly unit: Unit<ChangerAddress>) {
    this.index = indexOf(unit.model);
  }

  answered(query: string, parameters: string): void {
    if (query === STATUS.elapsed) return this.status(parameters);
    for (const entry of this.index.byQuery.get(query) ?? []) this.decode(entry, parameters);
    if (query === ERROR_REQUEST) this.announceFaults(parameters);
  }

  /** The unit has no such value now. */
  refused(query: string): void {
    for (const [name] of this.index.byQuery.get(query) ?? []) this.unit.report(name, null);
  }

  searchAcknowledged(direction: "fast_forward" | "rewind"): void {
    this.searchDirection = direction;
    this.searchPosition = undefined;
  }

  standby(): void {
    this.unit.report("power", "OFF");
    this.withdraw((property) => property.address.query === STATUS.elapsed || property.assumed, "power");
    this.withdrawAbsent();
  }

  /** The unit has reset itself, and with that what it was last told. */
  restarted(): void {
    this.withdraw((property) => property.assumed);
  }

  private status(status: string): void {
    if (conditionOf(status) === "Stand-by") return this.standby();
    const { state, report } = this.unit;
    for (const entry of this.index.byQuery.get(STATUS.elapsed) ?? []) {
      if (entry[0] === "playback") report("playback", this.playback(status));
      else if (entry[1].while?.(state) !== false) this.decode(entry, status);
    }
    this.withdrawAbsent();
  }

  /** A search that was begun at the unit shows its direction only by how the position moves. */
  private playback(status: string): Value {
    const last = this.searchPosition;
    const position = conditionOf(status) === "Search" ? positionOf(status) : undefined;
    this.searchPosition = position;
    if (position === undefined) {
      if (last !== undefined) this.searchDirection = null;
      return playbackOf(status);
    }
    // Across tracks the order may be shuffled, or wrap round.
    if (last?.slice(0, 4) === position.slice(0, 4) && last !== position && /^\d+$/.test(last + position)) {
      this.searchDirection = position > last ? "fast_forward" : "rewind";
    }
    return this.searchDirection;
  }

  private decode([name, { address, codec }]: Entry, parameters: string): void {
    const value = (address.decode ?? codec.decode)(fieldOf(address, parameters));
    if (value !== undefined) this.unit.report(name, value);
  }

  private announceFaults(codes: string): void {
    const { memory, event } = this.unit;
    const known = faultsIn(String(memory.get("faults") ?? "")).map(({ code }) => code);
    memory.set("faults", codes);
    for (const fault of faultsIn(codes)) if (!known.includes(fault.code)) event("fault", fault);
  }

  private withdrawAbsent(): void {
    this.withdraw((property) => property.while?.(this.unit.state) === false);
  }

  private withdraw(isVoid: (property: Property<ChangerAddress>) => unknown, except?: string): void {
    for (const [name, property] of this.index.all) {
      if (name !== except && this.unit.state(name) !== null && isVoid(property)) this.unit.report(name, null);
    }
  }
}
