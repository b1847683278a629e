import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import { WallClock } from "../../../simulator/wall-clock.js";
import type { PacketAddress } from "../address.js";
import { clockCodec, instantOf, localTime } from "../tables/calendar.js";
import { PacketUnit } from "./packet-unit.js";
import { Scheduler } from "./scheduler.js";

const METERS: Readonly<Record<string, string>> = { PXML: "G00000", PXSR: "GGA00", PXOT: "GGGGGGGG" };
const STARTING_VALUES: readonly (readonly [RegExp, Value])[] = [
  [/_eq_\w+_frequency$/, 1000],
  [/_eq_\w+_q$/, 0.7],
  [/_threshold$|_attenuation$/, -20],
  [/^ip_control_port$/, 5000],
  [/^daylight_saving_offset$/, 60],
];

/** The DN-500MX and DN-500MXA. The administrator's password is "admin", and the operator has none. */
export class SimulatedMixer extends PacketUnit {
  readonly singleClient = true;
  /** While true, control commands are acknowledged and ignored. */
  isMenuOpen = false;
  private readonly passwords: Record<string, string | undefined> = { AD: "admin" };
  private user: string | undefined;
  private readonly wallClock = new WallClock(this.host, this.host.now());
  private readonly scheduler: Scheduler;

  constructor(model: Model<PacketAddress>, host: SimulatorHost) {
    super(model, host, { gap: 30, timeout: 30, room: 2, busy: "BDERBUSY" });
    for (const [name, { group = "" }] of Object.entries(model.properties)) {
      const label = name === `${group}_name` ? model.groups?.[group]?.label : undefined;
      const value = label ?? STARTING_VALUES.find(([names]) => names.test(name))?.[1];
      if (value !== undefined) this.values.set(name, value);
    }
    this.scheduler = new Scheduler(host, { clock: () => this.clock(), run: (body) => this.runScheduled(body) });
    this.setClock(localTime());
  }

  /** Also what a restart behind a serial link does. */
  override connect(): void {
    super.connect();
    this.user = undefined;
  }

  /** Somebody changes a setting at the front panel or in the web remote. */
  turn(name: string, value: Value): void {
    this.store(name, value);
    this.port.notify(() => this.reportOf(name));
  }

  protected amend(state: Map<string, Value>): void {
    for (const [name, { address }] of Object.entries(this.model.properties)) {
      // The bridge shows a renamed source under its new name, and knows an unlisted value only if it was announced.
      if (address.unlisted) state.delete(name);
      if (!address.labels || state.get(name) === address.labels.option) continue;
      for (const list of address.labels.of) if (state.get(list) === address.labels.option) state.delete(list);
    }
  }

  protected override hear(body: string): void {
    const [, user, password] = /^\?LI(AD|OP):(.*)$/.exec(body) ?? [];
    if (user !== undefined) {
      this.user = password === (this.passwords[user] ?? password) ? user : undefined;
      return this.port.accept(this.user ? `LIOK${user}` : "LING");
    }
    if (this.passwords.OP !== undefined && !this.user) return;
    if (body !== "?LO") return super.hear(body);
    this.port.accept(this.user ? "LOOK" : "LONG");
    this.user = undefined;
  }

  protected override answer(query: string): string | undefined {
    const { name, properties } = this.model;
    const [, kind = ""] = /^\?(PXML|PXSR|PXOT)[1-8A]?SP$/.exec(query) ?? [];
    if (kind) return query.slice(1) + METERS[kind];
    if (query === "?VN") return `VN00010203${name}`;
    if (query === "?MA") return "MA00005E005301";
    if (query === "?PXSTTM") return `PXSTTM${clockCodec.encode(this.clock().toISOString().slice(0, 19))}`;
    if (query === "?APPT") return properties.amp_protection && "APPT0000000";
    if (query.startsWith("?PXSd")) return this.scheduler.answer(query);
    // A pair's filter can be asked for on either channel.
    return super.answer(query.replace(/^\?APHP2$/, "?APHP1").replace(/^\?APHP4$/, "?APHP3"));
  }

  protected override prepare(body: string): (() => void) | undefined {
    const needsAdmin = this.index.commands.find(body)?.entries.some(([, { address }]) => address.admin);
    const work = needsAdmin && this.user !== "AD" ? undefined : this.workOf(body);
    return work && this.isMenuOpen ? () => undefined : work;
  }

  protected override store(name: string, value: Value): void {
    if (name === "clock") this.setClock(String(value));
    else if (name === "admin_password") this.passwords.AD = String(value);
    else if (name === "operator_password") this.passwords.OP = String(value);
    else super.store(name, value);
  }

  private workOf(body: string): (() => void) | undefined {
    if (body.startsWith("PXSd")) return this.scheduler.prepare(body);
    return /^RP./.test(body) ? () => this.host.performed("repeater") : super.prepare(body);
  }

  private runScheduled(body: string): void {
    const work = body.startsWith("PXSd") ? undefined : this.workOf(body);
    const [name] = this.index.commands.find(body)?.entries[0] ?? [];
    work?.();
    if (work && name !== undefined) this.port.notify(() => this.reportOf(name));
  }

  /** The local time, in the UTC fields of a date. */
  private clock(): Date {
    return this.wallClock.now;
  }

  private setClock(time: string): void {
    this.wallClock.set(instantOf(time));
    this.scheduler.followClock();
  }
}
