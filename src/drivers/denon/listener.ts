import {
  isLimited,
  isPowerSwitch,
  PerProperty,
  type Procedure,
  type Property,
  type Unit,
  type Value,
} from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { Display } from "./display.js";
import { Identity } from "./identity.js";
import { type Entry, type LineTable, lineTable } from "./line-table.js";
import { List, type ListEntry } from "./lists.js";
import { isSource, Sources } from "./sources.js";

const PICTURE_LAG = 1000;

/** Turns the unit's lines into reports, and remembers which line last gave each property. */
export class Listener {
  readonly table: LineTable;
  /** The number of lines so far. Nothing ties an answer to its query, so all that counts is what came after it. */
  count = 0;
  readonly identity: Identity;
  /** Each volume as the table reads it, whether or not it may be believed. */
  private readonly volumes = new Map<string, number>();
  /** The line that last gave each property, and its number. */
  private readonly latest: PerProperty<string>;
  private readonly latestCounts: PerProperty<number>;
  private readonly lists = new Map<string, List>();
  private readonly sources: Sources;
  private readonly shownOnScreen: ReadonlyMap<string, Property<DenonAddress>>;
  private readonly display: Display | undefined;
  private readonly zonePowers: readonly string[];
  private readonly lagging: readonly string[];
  private isAwaitingPicture = false;

  constructor(private readonly unit: Unit<DenonAddress>) {
    this.table = lineTable(unit.model);
    this.latest = new PerProperty(unit.model);
    this.latestCounts = new PerProperty(unit.model);
    const { entries } = this.table;
    this.identity = new Identity(unit, () => this.reviewVolumes());
    this.sources = new Sources(unit, entries);
    this.shownOnScreen = new Map(entries.filter(([, { address }]) => address.screen));
    const screen = [...this.shownOnScreen.values()][0]?.address.screen;
    this.display = screen && new Display(screen, unit.peer?.webOrigin);
    this.lagging = entries.filter(([, { address }]) => address.lagsSound).map(([name]) => name);
    const switches = entries.filter((entry) => isPowerSwitch(...entry)).map(([name]) => name);
    this.zonePowers = switches.includes("system_power") ? switches.filter((name) => name !== "system_power") : [];
  }

  hasHeard(name: string, since: number): boolean {
    return (this.latestCounts.get(name) ?? 0) > since;
  }

  lastLine(name: string): string | undefined {
    return this.latest.get(name);
  }

  list(name: string): List {
    const list = this.lists.get(name) ?? new List(this.unit.model.properties[name]?.address.list === "whole");
    this.lists.set(name, list);
    return list;
  }

  hear(line: string): void {
    this.count++;
    const shown = this.display?.read(line);
    if (shown) {
      // Nothing would ever replace a page that arrives after its source has been left.
      if (this.unit.state("source") !== null && !this.isPlayerSelected) return;
      for (const name of this.show(shown)) this.noteLine(name, line);
      return;
    }
    this.identity.hear(line);
    if (/^(MS|SSINFAISSIG)/.test(line)) this.soundChanged();
    const decoded = this.table.decode(line);
    const unlisted = this.sources.admit(decoded);
    if (unlisted) this.take(...unlisted, line);
    for (const value of decoded.values) this.take(...value, line);
  }

  private noteLine(name: string, line: string): void {
    this.latest.set(name, line);
    this.latestCounts.set(name, this.count);
  }

  private take(name: string, property: Entry[1], value: Value, line: string): void {
    const { unit } = this;
    const { list, event, teaches } = property.address;
    this.noteLine(name, line);
    // A value that it does not know just now shows the feature too.
    if (value === null) unit.offer(name);
    if (list) {
      if (list === "sources") this.sources.relabel(value as ListEntry);
      teaches?.(value as ListEntry, unit);
      this.list(name).add(value as ListEntry);
      if (this.list(name).isWhole) unit.report(name, this.list(name).value);
      return;
    }
    if (typeof value === "number" && isLimited(property)) {
      this.volumes.set(name, value);
      if (this.identity.objectionTo(name)) return;
    }
    const before = unit.state(name);
    unit.report(name, value);
    if (value === before) return;
    if (event && value === "ON") unit.event(event);
    if (before !== null && isSource(name)) this.sourceChanged(String(value));
    const isZoneWaking = value === "ON" && this.zonePowers.includes(name);
    if (before !== null && (isZoneWaking || name === "sound_mode")) this.askForMissing(property.group);
    // The whole unit is on exactly while one of its zones is, whichever of the two it cares to report.
    if (name === "system_power" && value === "OFF") this.switchZonesOff();
    if (isZoneWaking) unit.report("system_power", "ON");
    if (value === "OFF" && isPowerSwitch(name, property)) this.forgetCountdowns();
  }

  /** A report would announce a zone that the unit may not have. */
  private switchZonesOff(): void {
    const isFitted = (zone: string): boolean => !this.unit.model.properties[zone]?.feature || this.latest.has(zone);
    for (const zone of this.zonePowers.filter(isFitted)) this.unit.report(zone, "OFF");
  }

  private soundChanged(): void {
    const lagging = this.lagging.filter((name) => this.latest.has(name));
    if (this.isAwaitingPicture || lagging.length === 0) return;
    this.isAwaitingPicture = true;
    this.unit.react("wait for the picture", this.askLater(lagging));
  }

  private *askLater(names: readonly string[]): Procedure<void> {
    yield { wait: PICTURE_LAG };
    this.isAwaitingPicture = false;
    this.unit.refresh(names);
  }

  private reviewVolumes(): void {
    for (const [name, value] of this.volumes) this.unit.report(name, this.identity.objectionTo(name) ? null : value);
  }

  /** The sleep timer of a zone that is off cannot be where it was last read, and standby leaves no way to ask. */
  private forgetCountdowns(): void {
    const { unit } = this;
    for (const [name] of this.table.entries) {
      const isOff = name.endsWith("sleep_timer") && unit.state(name.replace(/sleep_timer$/, "power")) === "OFF";
      if (!isOff || !unit.state(name)) continue;
      unit.report(name, null);
      unit.refresh([name]);
    }
  }

  /** A setting that the unit kept silent about may exist in the new sound mode, or now that its zone is on. */
  private askForMissing(zone: string | undefined): void {
    const missing = this.table.entries.filter(
      ([name, { group, read }]) => group === zone && read === undefined && !this.latest.has(name),
    );
    this.unit.refresh(missing.map(([name]) => name));
  }

  private get isPlayerSelected(): boolean {
    const [property] = this.shownOnScreen.values();
    return property?.while?.(this.unit.state) !== false;
  }

  /** The old title must not outlast its source. One zone's change leaves alone what another is playing. */
  private sourceChanged(source: string): void {
    const [[name, property] = []] = this.shownOnScreen;
    if (!this.display || !name || !property) return;
    if (this.isPlayerSelected && !property.address.screen?.sources.includes(source)) return;
    this.show(this.display.clear());
    this.unit.refresh([name]);
  }

  private show(values: Readonly<Record<string, Value>>): string[] {
    const names = Object.keys(values).filter((name) => this.shownOnScreen.has(name));
    for (const name of names) this.unit.report(name, values[name] ?? null);
    return names;
  }
}
