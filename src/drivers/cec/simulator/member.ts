import type { Value } from "../../../model/index.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { type Entry, indexOf } from "../address.js";
import { outgoingHex } from "../bus.js";
import { BROADCAST, type BusUnit, UNREGISTERED } from "../protocol/addresses.js";
import type { Fields } from "../protocol/fields.js";
import { compose, frameOf, type Message, type Outgoing } from "../protocol/frames.js";
import { type MessageName, OPCODES } from "../protocol/messages.js";
import { ABORT_REASONS } from "../protocol/names.js";
import { vendorWithId } from "../vendors.js";
import type { SimulatedBus } from "./bus.js";
import { subjectOf } from "./subject.js";

const WAKING_TIME = 600;
/** The rule is 500 ms; sockets jitter. */
const POWER_QUESTION_GAP = 450;

/** What a unit makes of a message: nothing more to say, or the reason for a Feature Abort. */
export type Reaction = "done" | keyof typeof ABORT_REASONS;

/** What every simulated unit does. */
export abstract class SimulatedMember {
  power: "on" | "standby" | "standby_to_on" = "on";
  vendorId = "001582";
  /** Openings of messages, as hex, that it acknowledges and then ignores, or does not know. */
  readonly ignores = new Set<string>();
  readonly aborts = new Set<string>();
  protected isMenuShown = false;
  private readonly powerAskedAt = new Map<number, number>();
  /** The properties that a model file has added. */
  private readonly added: Entry[];
  private readonly values: Map<string, Value>;

  constructor(
    protected readonly bus: SimulatedBus,
    readonly role: BusUnit,
    readonly place: string,
  ) {
    const known: readonly number[] = Object.values(OPCODES).filter(
      (opcode) => opcode !== OPCODES.vendor_command && opcode !== OPCODES.vendor_command_with_id,
    );
    this.added = indexOf(bus.model)
      .ofUnit(role.logical)
      .filter(([, { address }]) => {
        const opening = address.set || address.ask;
        return opening && !known.includes(Number.parseInt(opening.slice(0, 2), 16));
      });
    this.values = startingValues(Object.fromEntries(this.added));
  }

  get isOn(): boolean {
    return this.power === "on";
  }

  /** The values that only this type of unit has, while it is on. */
  protected abstract ownState(): Record<string, Value>;
  protected abstract react(message: Message): Reaction;

  state(): Record<string, Value> {
    const own = { menu: this.isMenuShown ? "ON" : "OFF", ...this.ownState() };
    const values = {
      ...Object.fromEntries(Object.entries(own).map(([name, value]) => [name, this.isOn ? value : null])),
      power: this.power === "standby" ? "OFF" : "ON",
      present: "ON",
      name: this.role.label,
      vendor: vendorWithId(this.vendorId)?.name ?? this.vendorId,
      physical_address: this.place,
      cec_version: "1.4",
    };
    const readable = this.added
      .filter(([, { address }]) => address.ask)
      .map(([name]) => [name, this.values.get(name) ?? null]);
    return Object.fromEntries([
      ...Object.entries(values).map(([base, value]) => [`${this.role.prefix}_${base}`, value]),
      ...readable,
    ]);
  }

  hear(message: Message): void {
    const opens = (openings: Set<string>): boolean => [...openings].some((opening) => message.code.startsWith(opening));
    if (opens(this.ignores)) return;
    if (opens(this.aborts)) return this.conclude(message, "unrecognized_opcode");
    const { host } = this.bus;
    const [subject, value] = subjectOf(message);
    const serve = (): void => this.conclude(message, this.serveAdded(message) ?? this.reactAsAnyUnit(message));
    if (subject !== undefined && host.refuses(`${this.role.prefix}_${subject}`, value))
      this.conclude(message, "not_in_correct_mode");
    else if (value === undefined) serve();
    else host.act(serve);
  }

  announce(): Reaction {
    const device_type = this.role.type === "other" ? "tv" : this.role.type;
    return this.say(BROADCAST, "report_physical_address", { physical_address: this.place, device_type });
  }

  wake(): void {
    if (this.power !== "standby") return;
    this.power = "standby_to_on";
    this.bus.host.after(WAKING_TIME, () => {
      if (this.power !== "standby_to_on") return;
      this.power = "on";
      this.announce();
    });
  }

  sleep(): void {
    this.power = "standby";
    this.isMenuShown = false;
    if (this.bus.claimant === this.role.logical) this.bus.claimant = undefined;
  }

  say(to: number, name: MessageName, fields: Fields = {}): Reaction {
    return this.transmit(compose(to, name, fields));
  }

  /** A key other than the power keys, while the unit is on. */
  protected press(_key: string, _fields: Fields): void {}

  private conclude({ from, to, opcode }: Message, reaction: Reaction): void {
    if (reaction === "done" || to === BROADCAST || from === UNREGISTERED) return;
    this.transmit({ to: from, body: Buffer.from([OPCODES.feature_abort, opcode, ABORT_REASONS[reaction]]) });
  }

  private transmit(outgoing: Outgoing): Reaction {
    this.bus.transmit(this, frameOf(this.role.logical, outgoing));
    return "done";
  }

  private reactAsAnyUnit(message: Message): Reaction {
    const { name, from, fields } = message;
    switch (name) {
      case "give_device_power_status": {
        const now = this.bus.host.now();
        if (now - (this.powerAskedAt.get(from) ?? Number.NEGATIVE_INFINITY) < POWER_QUESTION_GAP) {
          this.bus.host.violation("less than 500 ms between questions for a unit's power status");
        }
        this.powerAskedAt.set(from, now);
        return this.say(from, "report_power_status", { status: this.power });
      }
      case "give_physical_address":
        return this.announce();
      case "give_device_vendor_id":
        return this.say(BROADCAST, "device_vendor_id", { vendor_id: this.vendorId });
      case "give_osd_name":
        return this.say(from, "set_osd_name", { name: this.role.label });
      case "get_cec_version":
        return this.say(from, "cec_version", { version: "1.4" });
      case "standby":
        this.sleep();
        return "done";
      case "menu_request":
        if (this.role.type === "tv") return "unrecognized_opcode";
        if (!this.isOn) return "not_in_correct_mode";
        if (fields.request !== "query") this.isMenuShown = fields.request === "activate";
        return this.say(from, "menu_status", { status: this.isMenuShown ? "activated" : "deactivated" });
      case "user_control_pressed":
        return this.pressAnyKey(String(fields.key), fields);
      case "user_control_released":
      case "feature_abort":
      case "report_power_status":
      case "set_osd_name":
      case "cec_version":
      case "menu_status":
        return "done";
      case "abort":
        return "refused";
      default:
        return this.react(message);
    }
  }

  private pressAnyKey(key: string, fields: Fields): Reaction {
    this.bus.host.performed(`${this.role.prefix} key ${key}`);
    const toggles = key === "power" || key === "power_toggle_function";
    if (key === "power_on_function" || (toggles && this.power === "standby")) this.wake();
    else if (key === "power_off_function" || toggles) this.sleep();
    else if (this.isOn) this.press(key, fields);
    return "done";
  }

  private serveAdded({ from, code }: Message): Reaction | undefined {
    for (const [name, { address, codec }] of this.added) {
      const [report] = address.reports ?? [];
      if (code === address.ask && report) {
        return this.transmit(outgoingHex(from, report + codec.encode(this.values.get(name) ?? null)));
      }
      const value =
        address.set && code.startsWith(address.set) ? codec.decode(code.slice(address.set.length)) : undefined;
      if (value === undefined) continue;
      if (this.values.has(name)) this.values.set(name, value);
      else this.bus.host.performed(name);
      return "done";
    }
    return undefined;
  }
}
