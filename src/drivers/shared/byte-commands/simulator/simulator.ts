import {
  type FrameReader,
  hasState,
  type Model,
  type Property,
  type Simulator,
  type SimulatorHost,
  type Value,
} from "../../../../model/index.js";
import { codeFor } from "../../../../simulator/code-for.js";
import { idleReader } from "../../../../simulator/idle-reader.js";
import { type ByteAddress, isSubQuery } from "../address.js";
import { type Fault, type Framing, MAIN_ZONE, type Packet, routeOf, type Target } from "../framing.js";
import { type Entry, entriesAt, valueIn } from "../reports.js";
import { SimulatedSettings } from "./settings.js";

const RESTART_DELAY = 200;

/** The answer's data, an error, or silence. */
export type Response = string | { readonly fault: Fault } | undefined;

/** The value that this data sets, if the property takes it. */
function settingIn(property: Property<ByteAddress>, written: string): Value | undefined {
  const { keys, cycleKey, writes } = property.address;
  const data = writes ? Object.keys(writes).find((code) => writes[code] === written) : written;
  if (!property.writable || keys || cycleKey || data === undefined) return undefined;
  const value = valueIn(property, data) ?? undefined;
  if (value === undefined || property.codec.encode(value) !== data) return undefined;
  return property.type === "select" && !Object.hasOwn(property.codes, String(value)) ? undefined : value;
}

/** The size of a command's data, in hex digits, where it has but one. */
function sizesTaken(property: Property<ByteAddress>, current: Value): number[] {
  const { address, writable, type } = property;
  const sample = type === "action" ? "PRESS" : type === "key" ? Object.keys(property.codes)[0] : current;
  const isWritten = writable && !address.keys && !address.cycleKey && sample !== undefined;
  return [address.ask, isWritten ? codeFor(property, sample) : undefined].flatMap((data) => data?.length ?? []);
}

/** A unit that does what its table says. Subclasses add what a table cannot say. */
export class TableSimulator implements Simulator {
  protected readonly settings: SimulatedSettings;
  private readonly entries: readonly Entry[];
  private readonly reader: FrameReader;
  /** By command, the data that the controllers last heard. */
  private readonly said = new Map<number, string>();

  constructor(
    protected readonly framing: Framing,
    protected readonly model: Model<ByteAddress>,
    protected readonly host: SimulatorHost,
    factorySettings: Readonly<Record<string, Value>> = {},
  ) {
    this.settings = new SimulatedSettings(model, factorySettings);
    this.entries = Object.entries(model.properties);
    this.reader = idleReader(host, framing.commandReader());
  }

  connect(): void {
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const frame of this.reader.push(chunk)) this.hear(frame);
  }

  state(): Record<string, Value> {
    this.derive();
    const { get } = this.settings;
    const read = this.entries.filter(([, property]) => hasState(property) && property.read !== "on_request");
    return Object.fromEntries(
      read
        .filter(([name, { address }]) => address.query !== undefined && name !== "elapsed" && this.isListening(name))
        .map(([name, property]) => [name, property.while?.(get) === false ? null : get(name)]),
    );
  }

  protected hear(frame: Buffer): void {
    const packet = this.framing.readCommand(frame);
    if (packet) this.change(() => this.answer(packet, this.respond(packet)));
  }

  /** Runs `work`, then reports what it has changed. */
  protected change(work: () => void): void {
    if (this.said.size === 0) for (const [target, data] of this.reports()) this.said.set(routeOf(target), data);
    work();
    for (const [target, data] of this.reports()) if (this.said.get(routeOf(target)) !== data) this.answer(target, data);
  }

  protected answer({ zone, command }: Target, response: Response): void {
    if (response === undefined) return;
    const isData = typeof response === "string";
    if (isData) this.said.set(routeOf({ zone, command }), response);
    const error = isData ? undefined : this.framing.errors[response.fault];
    this.host.send(this.framing.writeAnswer({ zone, command, data: isData ? response : "", error }));
  }

  protected respond(packet: Packet): Response {
    const { zone, command, data } = packet;
    if (zone !== MAIN_ZONE && !this.entries.some(([, { address }]) => address.zone === zone)) return { fault: "zone" };
    if (command === this.framing.keyCommand) return this.press(packet);
    const entries = entriesAt(this.model, packet);
    if (entries.length === 0) return { fault: "command" };
    const asked = entries.find(([, property]) => hasState(property) && property.address.ask === data);
    if (asked) return this.isWilling(asked[0]) ? this.read(asked) : { fault: "state" };
    for (const entry of entries) {
      const value = settingIn(entry[1], data);
      if (value === undefined) continue;
      if (!this.isWilling(entry[0], value)) return { fault: "state" };
      // The answer is the new value, so it cannot come before the deed.
      this.host.act(() => this.change(() => this.answer(packet, this.write(entry, value))));
      return undefined;
    }
    const sizes = entries.flatMap(([name, property]) => sizesTaken(property, this.settings.get(name)));
    return { fault: sizes.includes(data.length) ? "parameter" : "length" };
  }

  protected read([, { address }]: Entry): Response {
    this.derive();
    return (address.answer === "echo" ? address.ask : "") + this.settings.dataAt(address);
  }

  protected write([name, property]: Entry, value: Value): Response {
    const { address, codec } = property;
    if (hasState(property)) this.settings.set(name, value);
    else {
      this.host.performed(name);
      this.act(name);
    }
    if (address.silent) return undefined;
    const shown = entriesAt(this.model, address).find(([, other]) => hasState(other) && other.address.query);
    if (hasState(property)) return address.query && shown ? this.read(shown) : codec.encode(value);
    return shown ? this.read(shown) : "";
  }

  /** Carries out an action or a key, by its name. */
  protected act(name: string): void {
    if (name === "factory_reset") this.settings.reset();
    else if (name === "reboot") this.host.after(RESTART_DELAY, () => this.restart());
    else this.settings.obey(name === "standby" ? "power" : name);
  }

  protected restart(): void {
    if (this.host.link === "tcp") this.host.hangUp();
  }

  /** Brings the values that follow from others up to date. */
  protected derive(): void {}

  /** Whether the unit reports a change of this value unasked. */
  protected pushes([, { address, read }]: Entry): boolean {
    return !isSubQuery(address) && read !== "on_request";
  }

  protected isListening(name: string): boolean {
    return this.model.awake(this.settings.get) || this.model.exposed.get(name)?.inStandby === true;
  }

  private isWilling(name: string, value?: Value): boolean {
    return this.isListening(name) && !this.host.refuses(name, value);
  }

  private reports(): [Target, string][] {
    this.derive();
    return this.entries.flatMap((entry): [Target, string][] => {
      const [name, property] = entry;
      const exists = hasState(property) && property.address.query && property.while?.(this.settings.get) !== false;
      const data = exists && this.isListening(name) && this.pushes(entry) ? this.read(entry) : undefined;
      return typeof data === "string" ? [[property.address, data]] : [];
    });
  }

  private press(packet: Packet): Response {
    const { zone, data: key } = packet;
    if (key.length !== this.framing.keySize * 2) return { fault: "length" };
    const effects = this.entries.flatMap(
      (entry) => (entry[1].address.zone === zone && this.effectOf(entry, key)) || [],
    );
    // A setting knows best what its own key does.
    const effect = effects.find(({ isSetting }) => isSetting) ?? effects[0];
    if (!effect) return { fault: "parameter" };
    if (!this.isListening(effect.name) && !/^(power|standby)/.test(effect.name)) return { fault: "state" };
    if (this.host.refuses(effect.name, effect.value)) return { fault: "state" };
    this.answer(packet, key);
    this.host.act(() => {
      this.host.performed(effect.name);
      this.change(effect.run);
    });
    return undefined;
  }

  private effectOf([name, property]: Entry, key: string): Effect | undefined {
    const { address, codec } = property;
    const setting = (value: Value): Effect => ({
      name,
      value,
      isSetting: true,
      run: () => this.settings.set(name, value),
    });
    if (address.cycleKey === key) return { name, isSetting: true, run: () => this.cycle(name) };
    const code = Object.entries(address.keys ?? {}).find(([, own]) => own === key)?.[0];
    if (code !== undefined) return setting(codec.decode(code) ?? null);
    const value = address.command === this.framing.keyCommand ? settingIn(property, key) : undefined;
    if (value === undefined) return undefined;
    if (hasState(property)) return setting(value);
    const pressed = property.type === "key" ? String(value) : name;
    return { name: pressed, isSetting: false, run: () => this.act(pressed) };
  }

  protected cycle(name: string): void {
    this.settings.step(name, 1);
  }
}

interface Effect {
  readonly name: string;
  readonly value?: Value;
  readonly isSetting: boolean;
  run(): void;
}
