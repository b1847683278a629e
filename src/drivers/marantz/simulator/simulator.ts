import type { FrameReader, Model, Simulator, SimulatorFactory, SimulatorHost, Value } from "../../../model/index.js";
import { type Slots, sampleDiscs } from "../../../simulator/carousel.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { orderIn } from "../../../simulator/order-in.js";
import { commandText, type MarantzAddress } from "../address.js";
import { ACK, frameOf, frameReader, type Message, messageOf, NAK, textOf } from "../framing.js";
import { CHANGER_NAMES, SimulatedChanger } from "./changer.js";
import { SimulatedSettings } from "./settings.js";

const ANSWER_TIME = 5;
const CONFUSION_TIME = 50;
const STANDBY = "1";
const KNOWN_IN_STANDBY: readonly string[] = ["PWR", "AST", "RSV"];

/** The layer of each status that is not in layer 1. */
const LAYERS: Readonly<Record<string, number>> = {
  ...{ DSC: 2, REP: 2, RDM: 2, RCL: 2, PRG: 2, KOD: 2, ATN: 2 },
  ...{ TMD: 3, DIM: 3, TRK: 3 },
  TIM: 4,
};

class MarantzSimulator implements Simulator {
  private readonly reader: FrameReader;
  private readonly settings: SimulatedSettings;
  private readonly changer: SimulatedChanger;
  /** None for a model file that describes, say, a receiver. */
  private readonly changerNames: ReadonlySet<string>;
  private told: ReadonlyMap<string, string>;
  private pushedAt = Number.NEGATIVE_INFINITY;
  private unanswered = 0;

  constructor(
    private readonly model: Model<MarantzAddress>,
    private readonly host: SimulatorHost,
    slots: Slots,
  ) {
    this.reader = idleReader(host, frameReader());
    const entries = Object.entries(model.properties);
    const isPlayer = ["playback", "disc"].some((name) => Object.hasOwn(model.properties, name));
    this.changerNames = new Set(isPlayer ? CHANGER_NAMES : []);
    const stored = entries.filter(([, { type, address }]) => type === "key" || !this.changerNames.has(address.command));
    this.settings = new SimulatedSettings(host, Object.fromEntries(stored));
    this.settings.codes.set("AST", "0").set("RSV", "01");
    this.changer = new SimulatedChanger(host, slots, () => this.feedBack());
    this.told = this.statuses();
  }

  connect(): void {
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const frame of this.reader.push(chunk)) {
      // A controller cannot tell a pushed status from the answer that it awaits.
      const mayBeMisled = this.host.now() - this.pushedAt < CONFUSION_TIME;
      if (this.unanswered++ > 0 && !mayBeMisled) this.host.violation("a command before the last one was answered");
      this.host.after(ANSWER_TIME, () => {
        this.unanswered--;
        this.hear(textOf(frame));
      });
    }
  }

  state(): Record<string, Value> {
    const all = Object.entries({ ...this.settings.state(), ...this.changer.state() });
    const isKept = (name: string): boolean =>
      Object.hasOwn(this.model.properties, name) && (name === "power" || !this.isInStandby);
    return Object.fromEntries(all.filter(([name]) => isKept(name)));
  }

  private get isInStandby(): boolean {
    return this.settings.codes.get("PWR") === STANDBY;
  }

  private statuses(): Map<string, string> {
    const { codes } = this.settings;
    const ofChanger = Object.entries(this.changer.statuses(codes.get("TMD"))).filter(([name]) =>
      this.changerNames.has(name),
    );
    return new Map([...codes, ...ofChanger]);
  }

  private hear(text: string): void {
    const { properties } = this.model;
    const asked = Object.keys(properties).find((name) => properties[name]?.address.query === text);
    const order = orderIn(properties, ({ address, codec }) => {
      const start = commandText(address, "");
      return asked === undefined && text.startsWith(start) ? codec.decode(text.slice(start.length)) : undefined;
    });
    const [name = asked, value] = order ?? [];
    if (name !== undefined && this.host.refuses(name, value)) this.host.send(frameOf(NAK));
    // The answer is the new status, so it cannot come before the deed.
    else if (order) this.host.act(() => this.answer(messageOf(text)));
    else this.answer(messageOf(text));
  }

  private answer(message: Message | undefined): void {
    const isHeard = message && (!this.isInStandby || KNOWN_IN_STANDBY.includes(message.name));
    const reply = isHeard ? this.carryOut(message) : NAK;
    if (this.isInStandby) this.changer.carousel.move("stopped");
    this.changer.configure(this.settings.codes);
    const code = this.statuses().get(reply);
    const isWhole = reply === ACK || reply === NAK || reply.includes(":");
    this.host.send(frameOf(isWhole ? reply : code === undefined ? NAK : `${reply}:${code}`));
    this.feedBack(reply);
  }

  /** Returns ACK, NAK, a whole answer, or the name of the status that answers. */
  private carryOut({ name, code }: Message): string {
    if (code.startsWith("?")) {
      const asking = Object.values(this.model.properties).find(({ address }) => address.query === `${name}:${code}`);
      return asking?.address.status ?? (asking || code === "?" ? name : NAK);
    }
    if (name === "AST") {
      if (!/^[0-9A-F]$/.test(code)) return NAK;
      this.settings.codes.set(name, code);
      return name;
    }
    if (this.changerNames.has(name)) return this.changer.operate(name, code) ?? name;
    return this.settings.operate(`${name}:${code}`);
  }

  /** Sends each status that has changed, if its layer is enabled and it has not just gone out as an answer. */
  private feedBack(answered?: string): void {
    const layers = Number.parseInt(this.settings.codes.get("AST") ?? "0", 16);
    const statuses = this.statuses();
    for (const [name, code] of statuses) {
      const isEnabled = (layers >> ((LAYERS[name] ?? 1) - 1)) % 2 === 1;
      const isNews = name !== answered && code !== this.told.get(name);
      if (!isEnabled || !isNews || this.isInStandby) continue;
      this.pushedAt = this.host.now();
      this.host.send(frameOf(`${name}:${code}`));
    }
    this.told = statuses;
  }
}

export function marantzSimulator(slots: Slots = sampleDiscs()): SimulatorFactory<MarantzAddress> {
  return (model, host) => new MarantzSimulator(model, host, slots);
}
