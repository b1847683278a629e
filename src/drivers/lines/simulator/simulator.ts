import {
  type FrameReader,
  hasState,
  isPowerSwitch,
  type Model,
  type Simulator,
  type SimulatorFactory,
  type SimulatorHost,
  timingOf,
  type Value,
} from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { Pace } from "../../../simulator/pace.js";
import { type Dialect, type Entry, type LineAddress, type Port, portOn } from "../dialect.js";
import { grammarOf } from "../driver.js";
import { Wrapper } from "../envelope.js";
import { EnvelopeReader } from "../framing.js";
import { greetingsOf } from "../opening.js";
import { decode } from "../readers.js";
import type { Spelling } from "../spelling.js";
import { byExactness, type Template } from "../template.js";
import { Doorman } from "./doorman.js";
import { isSettable, Panel } from "./panel.js";
import { Voice } from "./voice.js";

/** Without a terminator, only a pause tells one command from the next. */
const CHUNK_READER: FrameReader = { push: (chunk) => (chunk.length > 0 ? [chunk] : []), reset: () => false };

/** Serves any table of lines. */
class LineSimulator implements Simulator {
  readonly singleClient: boolean;
  private readonly spelling: Spelling;
  private readonly port: Port;
  private readonly commands: Wrapper;
  private readonly replies: Wrapper;
  private readonly asked = new Map<string, Entry[]>();
  private readonly fixed = new Map<string, readonly string[]>();
  private readonly settable: readonly { readonly entry: Entry; readonly template: Template }[];
  private readonly panel: Panel;
  private readonly voice: Voice;
  private readonly reader: FrameReader;
  private readonly pace: Pace;
  private doorman: Doorman | undefined;
  private cancelHangUp: (() => void) | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly model: Model<LineAddress>,
    private readonly host: SimulatorHost,
  ) {
    const grammar = grammarOf(dialect, model, host.options);
    const { spelling } = grammar;
    const entries = Object.entries(model.properties);
    this.spelling = spelling;
    this.port = portOn(dialect, host.link);
    this.singleClient = this.port.login !== undefined || greetingsOf(this.port).length > 0;
    this.commands = new Wrapper(this.port.commands, { ...dialect, prompt: "" }, spelling.options);
    this.replies = new Wrapper(this.port.replies, dialect, spelling.options);
    const isFramed = this.port.commands.terminators.length > 0 || this.commands.header;
    this.reader = isFramed ? idleReader(host, new EnvelopeReader(this.commands)) : CHUNK_READER;
    this.pace = new Pace(host, timingOf(model, host.link).gap);
    this.panel = new Panel(model, host, (name) => this.announce(name));
    this.voice = new Voice(grammar, this.panel.values);
    this.settable = entries
      .filter(([, { address, writable }]) => writable && address.set !== undefined)
      .map((entry) => ({ entry, template: spelling.pattern(entry[1].address.set ?? "") }))
      .sort(byExactness);
    for (const entry of entries) {
      const { query } = entry[1].address;
      if (query !== undefined) this.asked.set(this.keyOf(query), [...(this.asked.get(this.keyOf(query)) ?? []), entry]);
    }
    for (const [request, sources] of dialect.simulation.answers ?? []) {
      const lines = sources.map((source) => spelling.line(source));
      const isSetting = this.asked.get(this.keyOf(request))?.some(([, { writable }]) => writable);
      if (!isSetting) this.fixed.set(this.keyOf(request), lines);
      for (const line of lines) this.voice.learn(spelling.bare(line), request);
    }
  }

  connect(): void {
    this.reader.reset();
    this.doorman = new Doorman(this.port, this.host, this.spelling);
    this.watchIdleness();
  }

  receive(chunk: Buffer): void {
    this.watchIdleness();
    for (const frame of this.reader.push(this.doorman?.pass(chunk) ?? chunk)) {
      const line = this.commands.unwrap(frame);
      if (line === undefined || (this.commands.header && !this.commands.sizeOf(frame.toString("latin1")))) continue;
      if (this.dialect.echoes && line !== "") this.host.send(`${frame.toString("latin1")}\n`);
      if (line !== "" && this.pace.command()) this.hear(line);
      else if (line === "" && this.dialect.accepted.includes("")) this.say("");
      if (this.dialect.prompt !== "") this.host.send(this.dialect.prompt);
    }
  }

  state(): Record<string, Value> {
    const isReadable = ([name]: [string, Value]): boolean => {
      const property = this.model.properties[name];
      // The driver adds to an address that all covers share.
      return (
        !property?.address.oneAddress &&
        property?.address.query !== undefined &&
        property.while?.(this.panel.get) !== false
      );
    };
    return Object.fromEntries([...this.panel.values].filter(isReadable));
  }

  private get isSilent(): boolean {
    return this.dialect.silentInStandby === true && this.panel.get("power") === "OFF";
  }

  private keyOf(source: string): string {
    return this.folded(this.spelling.bare(this.spelling.line(source)));
  }

  private folded(line: string): string {
    return this.dialect.ignoresCase ? line.toLowerCase() : line;
  }

  private watchIdleness(): void {
    const { idleLimit } = this.dialect;
    this.cancelHangUp?.();
    if (idleLimit && this.host.link === "tcp") this.cancelHangUp = this.host.after(idleLimit * 1000, this.host.hangUp);
  }

  private hear(line: string): void {
    const [asked, fixed] = [this.asked.get(this.folded(line)), this.fixed.get(this.folded(line))];
    if (asked?.every(([name]) => this.isBarred(name))) return this.turnAway(line);
    if (asked?.every(([name]) => this.host.refuses(name))) return this.refuse(line);
    if (asked || fixed) return this.answer(line, fixed ?? asked?.map((entry) => this.voice.answer(entry)) ?? []);
    const orders = this.ordersIn(line);
    // Of two properties that know a code, the one that would send it is meant.
    const order = orders.find(({ entry, value, code }) => entry[1].codec.encode(value) === code) ?? orders[0];
    if (!order) return this.notify(this.dialect.refused[0], line);
    if (this.isBarred(order.entry[0])) return this.turnAway(line);
    if (this.host.refuses(order.entry[0], order.value)) return this.refuse(line);
    const accept = (): void => this.notify(this.dialect.accepted[0], line, this.spelling.bytes(order.code));
    // A unit that is silent in standby has no voice until it has obeyed.
    const isMute = this.isSilent;
    if (!isMute) accept();
    this.host.act(() => this.obey(order.entry, order.value, isMute ? accept : undefined));
  }

  private ordersIn(line: string): { readonly entry: Entry; readonly value: Value; readonly code: string }[] {
    return this.settable.flatMap(({ entry, template }) => {
      const [name, property] = entry;
      const bytes = template.read(line);
      if (bytes === undefined || (name !== "power" && this.isSilent)) return [];
      const code = this.spelling.code(bytes);
      const flipped = property.address.toggles && (this.panel.get(name) === "ON" ? "OFF" : "ON");
      const value = flipped || decode({ name, property, codec: property.codec }, code, this.dialect.ignoresCase);
      return isSettable(property, value) ? [{ entry, value, code }] : [];
    });
  }

  private isBarred(name: string): boolean {
    return this.dialect.simulation.inStandby !== undefined && !this.panel.isAvailable(name);
  }

  private turnAway(line: string): void {
    this.notify(this.dialect.simulation.inStandby || undefined, line);
  }

  private refuse(line: string): void {
    const { notNow, inStandby } = this.dialect.simulation;
    this.notify((notNow ?? inStandby ?? this.dialect.refused[0]) || undefined, line);
  }

  private answer(query: string, lines: readonly (string | undefined)[]): void {
    if (this.dialect.simulation.acceptsQueries) this.notify(this.dialect.accepted[0], query);
    for (const line of new Set(lines)) this.report(line);
  }

  private obey(entry: Entry, value: Value, accept?: () => void): void {
    const [name, property] = entry;
    const { panel } = this;
    const wakes = isPowerSwitch(name, property) && value === "ON" && panel.get(name) !== "ON";
    if (wakes) this.pace.deafFor(timingOf(this.model, this.host.link).wake ?? 0);
    // A unit that is silent in standby still speaks as it goes there.
    const fallsSilent = this.dialect.silentInStandby && name === "power" && value === "OFF";
    if (fallsSilent) this.announce(name, value);
    panel.set(name, property, value);
    if (hasState(property)) this.voice.learn(this.spelling.bare(this.voice.answer(entry) ?? ""), "");
    accept?.();
    if (!fallsSilent) this.announce(name, value);
    if (hasState(property)) return;
    this.host.performed(name);
    const stepped = panel.step(
      property.type === "key" ? `${property.group ? `${property.group}_` : ""}${value}` : name,
    );
    if (stepped !== undefined) this.announce(stepped);
  }

  private announce(name: string, value = this.panel.get(name)): void {
    const property = this.model.properties[name];
    if (!property || this.dialect.simulation.reportsChanges === false) return;
    this.report(this.voice.push([name, property], value) ?? this.voice.answer([name, property], value));
  }

  private notify(source: string | undefined, sent: string, code = ""): void {
    if (source !== undefined) this.say(this.spelling.template(source).fill({ value: "1", any: code, sent }));
  }

  private report(line: string | undefined): void {
    if (line !== undefined) this.say(this.dialect.simulation.capitals ? line.toUpperCase() : line);
  }

  private say(line: string): void {
    if (!this.isSilent) this.host.send(this.replies.wrap(line));
  }
}

export function linesSimulator(dialect: Dialect): SimulatorFactory<LineAddress> {
  return (model, host) => new LineSimulator(dialect, model, host);
}
