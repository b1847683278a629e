import { hasState, type Procedure, type Unit } from "../../model/index.js";
import { type CecAddress, indexOf } from "./address.js";
import { placeOf, unitAt } from "./protocol/addresses.js";
import type { Message } from "./protocol/frames.js";
import { type Quirks, vendorWithId } from "./vendors.js";

/** What a unit has said about itself on this connection. Decisions rest on this, since a model file may drop any property. */
export interface Member {
  isPresent?: boolean;
  /** One of `POWER_STATES`. */
  power?: string | undefined;
  place?: string;
  vendorId?: string | undefined;
}

/** Who is on the bus. It announces units as they turn up, and forgets what has stopped being true. */
export class Roster {
  /** Until then the first reading is still to come, and will cover every unit. */
  isOnline = false;
  private readonly members = new Map<number, Member>();

  constructor(
    private readonly unit: Unit<CecAddress>,
    private readonly read: (address: CecAddress) => Procedure<unknown>,
  ) {}

  member(logical: number): Member {
    const member = this.members.get(logical) ?? {};
    this.members.set(logical, member);
    return member;
  }

  quirks(logical: number): Quirks {
    return vendorWithId(this.member(logical).vendorId) ?? {};
  }

  /** The units that have been announced, in this run or an earlier one. */
  isKnown(logical: number): boolean {
    const prefix = unitAt(logical)?.prefix;
    return prefix !== undefined && this.unit.hasAppeared(prefix);
  }

  /** Publishes what a message says about its sender. Returns whether any property took it. */
  hear(message: Message): boolean {
    const { from, name, fields } = message;
    const member = this.member(from);
    const reported = indexOf(this.unit.model).reportedBy(message);
    for (const [property, { codec }, code] of reported) {
      const value = codec.decode(code);
      if (value !== undefined) this.unit.report(property, value);
    }
    if (name === "report_power_status") member.power = String(fields.status);
    if (name === "device_vendor_id") member.vendorId = String(fields.vendor_id);
    if (name === "report_physical_address") this.place(from, placeOf(String(fields.physical_address)));
    this.found(from);
    return reported.length > 0;
  }

  found(logical: number): void {
    const prefix = unitAt(logical)?.prefix;
    const member = this.member(logical);
    if (!prefix || member.isPresent) return;
    member.isPresent = true;
    this.unit.report(`${prefix}_present`, "ON");
    if (!this.isKnown(logical)) this.unit.react("ask a new unit", this.introduce(logical));
    else if (this.isOnline) this.readAll(logical);
  }

  /** A model file has removed `present`, so the unit is announced only once it has answered something else. */
  private *introduce(logical: number): Procedure<void> {
    for (const [, { address }] of indexOf(this.unit.model).ofUnit(logical)) {
      if (address.ask && !this.isKnown(logical)) yield* this.read(address);
    }
    this.readAll(logical);
  }

  private readAll(logical: number): void {
    const entries = indexOf(this.unit.model)
      .ofUnit(logical)
      .filter(([, property]) => hasState(property));
    for (const [name] of entries) if (this.unit.state(name) === null) this.unit.report(name, null);
    this.unit.refresh(entries.filter(([, { read }]) => read !== "on_request").map(([name]) => name));
  }

  /** A unit that does not acknowledge may be asleep or unplugged, so its power is unknown, not off. */
  missed(logical: number): void {
    if (!this.isKnown(logical)) return;
    this.member(logical).isPresent = false;
    this.forget(logical);
    this.unit.report(`${unitAt(logical)?.prefix}_present`, "OFF");
  }

  /** Shows as unknown what the question `ask` reads, or else all that may have changed. */
  forget(logical: number, ask?: string): void {
    if (ask === undefined || ask === "8F") this.member(logical).power = undefined;
    for (const [name, property] of indexOf(this.unit.model).ofUnit(logical)) {
      const { address } = property;
      if (hasState(property) && !address.lasting && (ask === undefined || address.ask === ask))
        this.unit.report(name, null);
    }
  }

  /** The newcomer may not answer all that the old unit did, so nothing of the old one is kept. */
  private replace(logical: number): void {
    Object.assign(this.member(logical), { isPresent: false, power: undefined, vendorId: undefined });
    for (const [name, property] of indexOf(this.unit.model).ofUnit(logical)) {
      if (hasState(property) && !/_(present|physical_address)$/.test(name)) this.unit.report(name, null);
    }
  }

  private place(logical: number, place: string | undefined): void {
    const member = this.member(logical);
    if (!place) return;
    // Logical addresses are handed out afresh, so another place may mean another unit.
    if (member.place && member.place !== place) this.replace(logical);
    member.place = place;
    this.unit.offer("active_source", place);
  }
}
