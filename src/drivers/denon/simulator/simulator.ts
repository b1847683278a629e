import {
  type FrameReader,
  hasState,
  isPowerSwitch,
  type Model,
  type Property,
  type Simulator,
  type SimulatorHost,
  timingOf,
  type Value,
} from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { Pace } from "../../../simulator/pace.js";
import type { DenonAddress } from "../address.js";
import { createReader } from "../framing.js";
import type { Entry } from "../line-table.js";
import { stepOf } from "../steps.js";
import { Menus } from "./menus.js";
import { Panel, type Part } from "./panel.js";
import { Player } from "./player.js";
import { Power } from "./power.js";
import { Presets } from "./presets.js";
import { Receiver } from "./receiver.js";
import { Tuner } from "./tuner.js";

/** The silence after which half a command is forgotten. */
const IDLE_GAP = 200;

/** A table for many units plays one of them. */
function unitName({ name, vendor }: Model<DenonAddress>): string {
  return name !== "AV receiver" ? name : vendor === "Marantz" ? "SR6015" : "AVR-X3700H";
}

/** A receiver with HEOS says nothing here of its network player. */
function hasHeos(model: Model<DenonAddress>): boolean {
  return /^((AVR|DRA)-.*H$|SR(7011|\d01[2-9])|NR1(50[89]|51\d|60[89]|7\d\d)|AV(770[3-9]|8805| )|CINEMA)/.test(
    unitName(model),
  );
}

/** Where a table's first option or lowest number would be odd. A model takes the lines that it understands. */
function startingLines(model: Model<DenonAddress>): string[] {
  const name = unitName(model);
  const beacon = `<-UUID=00-05-CD-00-00-00><-SDKClass=Digital Media Server><-Make=DENON><-Model=${name}>`;
  return [
    ...["MSQUICK0", "Z2QUICK0", "Z3QUICK0", "TFAN008750", "TPANOFF", "TFANNAMETEST FM ", "PSMODE:CINEMA"],
    ...["PVCN 050", "PVBR 050", "PVST 050", "SSSMG MUS", "SSINFAISSIG 02", "SSINFAISFSV 48K"],
    ...[`NSFRN Denon ${name}`, "SSINFFRMAVR 1000-0000-0000", "UGIDN 000000000001"],
    ...["SSFMTFLC044", `NSINFFRN Denon ${name}`, "NSINFDHC ON", "NSINFIPA 192.0.2.10", "NSINFMAC:0005CD000000"],
    ...[
      "MSSMART0",
      "Z2SMART0",
      "Z3SMART0",
      "SYSDA PCM     ",
      "SYSMI Stereo     ",
      "SSINFAISFOR 2/0/.0",
      "SSVCTZMALIM OFF",
    ],
    ...["SSINFSIGRES I4K50", "SSINFSIGRES O4K50", "SSINFSIGHDR IHDR10", "SSINFSIGHDR OHDR10", "VIALLS/N.0000000001"],
    `SYMO${name}EUR`,
    ...["CCON", `AMXB${beacon}<-Revision=2.1.0>`, "PAPWON", "PAMTON"],
  ];
}

/** The value that a command gives this property, if the unit takes it. */
function valueIn(line: string, property: Property<DenonAddress>): Value | undefined {
  const { address, codec, writable } = property;
  const code = line.slice(address.prefix.length);
  const value = writable && line.startsWith(address.prefix) ? codec.decode(code) : undefined;
  if (value === undefined || value === null || codec.encode(value) !== code) return undefined;
  if (property.type === "select") {
    return Object.hasOwn(property.codes, String(value)) && !property.reportOnly?.includes(String(value))
      ? value
      : undefined;
  }
  if (property.type !== "number") return value;
  const { min = 0, max = 0, step = 1 } = property;
  const steps = (Number(value) - min) / step;
  return Number(value) >= min && Number(value) <= max && Math.abs(steps - Math.round(steps)) < 1e-6 ? value : undefined;
}

/** Any unit of the Denon text protocol. It ignores whatever it does not take, as they all do. */
class DenonSimulator implements Simulator {
  readonly singleClient: boolean;
  private readonly reader: FrameReader;
  private readonly panel: Panel;
  private readonly pace: Pace;
  private readonly parts: Part[];
  private readonly commands: readonly Entry[];

  constructor(
    private readonly model: Model<DenonAddress>,
    private readonly host: SimulatorHost,
  ) {
    const { gap, wake = 0 } = timingOf(model, host.link);
    const panel = new Panel(model, host, startingLines(model));
    this.panel = panel;
    this.reader = idleReader(host, createReader(), IDLE_GAP);
    this.pace = new Pace(host, gap);
    this.singleClient = panel.has("system_power");
    this.parts = [new Power(panel, () => this.pace.deafFor(wake))];
    if (!hasHeos(model)) {
      this.parts.push(new Presets(panel));
      if (panel.table.entries.some(([, { address }]) => address.screen)) this.parts.push(new Player(panel));
    }
    if (panel.has("tuner_band")) this.parts.push(new Tuner(panel));
    if (panel.has("sound_mode")) this.parts.push(new Receiver(panel), new Menus(panel));
    this.commands = Object.entries(model.properties);
  }

  connect(): void {
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const frame of this.reader.push(chunk)) {
      const line = frame.toString("latin1", 0, frame.length - 1);
      if (line !== "" && this.pace.command() && !this.answer(line)) this.obey(line);
    }
  }

  state(): Record<string, Value> {
    const { panel } = this;
    const kept = Object.assign(Object.fromEntries(panel.values), ...this.parts.map((part) => part.state?.()));
    const state: Record<string, Value> = {};
    for (const [name, { address, read, poll, while: holds }] of panel.table.entries) {
      if (!Object.hasOwn(kept, name) || address.query === undefined || read === "on_request") continue;
      const isCountingDown = typeof poll === "function" && poll(panel.get) !== undefined;
      if (this.isListening(name) && !isCountingDown) state[name] = holds?.(panel.get) === false ? null : kept[name];
    }
    return state;
  }

  private isListening(name: string): boolean {
    return this.panel.isAwake || this.model.exposed.get(name)?.inStandby === true;
  }

  /** Returns whether the line is a query. */
  private answer(query: string): boolean {
    const asked = this.panel.table.readBy(query);
    if (asked.length === 0 && query === this.panel.table.powerQuery) this.panel.say(query.replace("?", "ON"));
    if (asked.length === 0 && query === "SYMO" && this.panel.has("sound_mode"))
      this.panel.say(`SYMO${unitName(this.model)}EUR`);
    const isHeard = asked.some(([name]) => this.isListening(name) && !this.host.refuses(name));
    if (isHeard && !this.parts.some((part) => part.answer?.(query))) this.panel.answer(query);
    return asked.length > 0;
  }

  private obey(line: string): void {
    const meanings = this.commands.flatMap(([name, property]) => {
      const value = valueIn(line, property);
      const isHeard = this.panel.isAwake || isPowerSwitch(name, property);
      return value !== undefined && isHeard ? [{ name, property, value }] : [];
    });
    // A key may send the same line as a setting.
    const press = meanings.find(({ property }) => !hasState(property));
    const meaning = meanings.find(({ property }) => hasState(property)) ?? press;
    if (!meaning || this.host.refuses(meaning.name, meaning.value)) return;
    this.host.act(() => {
      if (press) this.host.performed(press.name);
      this.carryOut(line, meaning.name, meaning.property, meaning.value);
    });
  }

  private carryOut(line: string, name: string, property: Property<DenonAddress>, value: Value): void {
    const { panel } = this;
    if (this.parts.some((part) => part.carryOut?.(name, value))) return;
    const step = stepOf(this.model.properties, name);
    const { echo, end, inexact } = property.address;
    if (step) this.carryOut(line, step.name, step.property, panel.neighbour(step.name, step.property, step.direction));
    else if (!hasState(property)) {
      if (echo || end) panel.say(end ?? line);
    } else panel.set(name, inexact?.includes(String(value)) ? firstMatch(property, String(value)) : value);
  }
}

/** The DSD meets "Internet Radio" with its first preset. */
function firstMatch(property: Property, request: string): string {
  const options = property.type === "select" ? Object.keys(property.codes) : [];
  return options.find((option) => option.startsWith(`${request} `)) ?? request;
}

export function simulate(model: Model<DenonAddress>, host: SimulatorHost): Simulator {
  return new DenonSimulator(model, host);
}
