import { onTestFinished, vi } from "vitest";
import type { Result } from "../../src/device/commands/result.js";
import { Device, type DeviceEvent } from "../../src/device/device.js";
import type { DeviceSettings } from "../../src/device/settings.js";
import { adapted, fromHex, hasState, latin1, type Model, toHex } from "../../src/model/index.js";
import type { Habits } from "../../src/simulator/habits.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import type { Connector, LinkEvents } from "../../src/transport/link.js";
import { recordingLog } from "./log.js";

/** The milliseconds between two looks at a condition. */
const STEP = 5;

export type RigOptions = Partial<DeviceSettings> & {
  link?: "tcp" | "serial";
  /** The unit has them from the start. To give it them later, use `rig.unit.setHabits`. */
  habits?: Habits;
  /** "reading" (the default) waits for the whole first reading; "nothing" does not even connect until time passes. */
  waitFor?: "reading" | "online" | "nothing";
};

export function settingsFor(model: Model, settings: Partial<DeviceSettings> = {}): DeviceSettings {
  const defaults = Object.entries(model.options ?? {}).map(([key, option]) => [key, option.default]);
  return {
    id: "unit",
    name: "Unit",
    model,
    sources: {},
    allow_raw: false,
    allow_dangerous: false,
    ...settings,
    options: { ...Object.fromEntries(defaults), ...model.simulatorOptions, ...settings.options },
  };
}

/**
 * A real actor and driver, wired to the model's simulator on fake timers, with a tap between them.
 * Bytes are written as the manual prints them: Latin-1 text, or "21 01 0D" for binary protocols.
 */
export class Rig {
  readonly log = recordingLog();
  readonly device: Device;
  /** Each write of the driver, and each of the simulator. */
  readonly sent: string[] = [];
  readonly answered: string[] = [];
  readonly sentAt: number[] = [];
  readonly results: Result[] = [];
  readonly events: DeviceEvent[] = [];
  /** While true, nothing passes in either direction. */
  isCut = false;
  /** Asked about each write of the simulator. */
  losesReply = () => false;
  private readonly scripts = new Map<string, { replies: (string | undefined)[]; isLasting: boolean }>();
  private linkEvents: LinkEvents | undefined;

  constructor(
    readonly model: Model,
    readonly unit: SimulatedUnit,
    settings: Partial<DeviceSettings>,
  ) {
    this.device = new Device(settingsFor(model, settings), this.log);
    this.device.on("result", (result) => this.results.push(result)).on("event", (event) => this.events.push(event));
    this.device.start(this.tapped(memoryConnector(unit)));
  }

  /** The published state of the unit, which is all but the daemon's own switch. */
  get state() {
    return Object.fromEntries([...this.device.state].filter(([name]) => name !== this.device.linkSwitch.name));
  }

  get isOnline() {
    return this.device.availability.online;
  }

  advance(milliseconds: number) {
    vi.advanceTimersByTime(milliseconds);
  }

  until(condition: () => unknown, limit = 120_000) {
    for (let waited = 0; !condition(); waited += STEP) {
      if (waited >= limit) throw new Error(`Timed out. The log ends:\n${this.log.lines.slice(-15).join("\n")}`);
      this.advance(STEP);
    }
  }

  /** Lets time pass until the driver has written nothing for `quiet` ms, or for `limit` ms at most. */
  settle(quiet = 300, limit = 5000) {
    const start = performance.now();
    const left = () => Math.min(Math.max(start, this.sentAt.at(-1) ?? 0) + quiet, start + limit) - performance.now();
    while (left() > 0) this.advance(Math.ceil(left() / STEP) * STEP);
  }

  /** Sends a command and waits for its result and its follow-ups. `wire` starts with the command's first write. */
  set(name: string, value: unknown = "PRESS") {
    let result: Result | undefined;
    const traffic = this.during(() => {
      this.device.mailbox.set([[name, value]], { onResult: (ending) => (result = ending) });
      this.until(() => result);
    });
    return { ...(result as Result), ...traffic };
  }

  /** Asks for a property. `failure` is the result, if it went wrong. */
  get(name: string, argument?: unknown) {
    let failure: Result | undefined;
    let isAnswered = false;
    const listener = (changed: string) => (isAnswered ||= changed === name);
    this.device.on("state", listener);
    const traffic = this.during(() => {
      this.device.mailbox.get(name, argument, { onResult: (result) => (failure = result) });
      this.until(() => isAnswered || failure);
    });
    this.device.off("state", listener);
    return { value: this.device.state.get(name), failure, ...traffic };
  }

  /** Bytes that arrive from the unit unasked, in these pieces. Returns the state straight after them. */
  hear(...pieces: string[]) {
    for (const piece of pieces) this.linkEvents?.onData(this.bytesOf(piece));
    return this.state;
  }

  /** The tap, not the simulator, answers the next writes that equal `request`: one reply each; undefined is silence. */
  script(request: string, ...replies: (string | undefined)[]) {
    this.scripts.set(request, { replies: replies.length > 0 ? replies : [undefined], isLasting: false });
  }

  /** As `script`, for every such write from now on. */
  always(request: string, reply?: string) {
    this.scripts.set(request, { replies: [reply], isLasting: true });
  }

  /** Hands bytes straight to the simulator, and returns what it says within `wait` ms. */
  poke(bytes: string, wait = 100) {
    const from = this.answered.length;
    this.unit.operate(() => this.unit.simulator.receive(this.bytesOf(bytes)));
    this.advance(wait);
    return this.answered.slice(from);
  }

  private during(work: () => void) {
    const from = { sent: this.sent.length, answered: this.answered.length };
    work();
    this.settle();
    return { wire: this.sent.slice(from.sent), answers: this.answered.slice(from.answered) };
  }

  private bytesOf(text: string) {
    return this.model.driver.notation === "hex" ? fromHex(text) : latin1(text);
  }

  private textOf(bytes: Buffer) {
    return this.model.driver.notation === "hex" ? toHex(bytes, " ") : bytes.toString("latin1");
  }

  private tapped(connector: Connector): Connector {
    const open = (events: LinkEvents) => {
      this.linkEvents = events;
      const onData = (chunk: Buffer) => {
        this.answered.push(this.textOf(chunk));
        if (!this.isCut && !this.losesReply()) events.onData(chunk);
      };
      const link = connector.open({ ...events, onData });
      const write = (bytes: Buffer) => {
        const text = this.textOf(bytes);
        this.sent.push(text);
        this.sentAt.push(performance.now());
        const script = this.scripts.get(text);
        if (!script) return this.isCut ? undefined : link.write(bytes);
        const reply = script.isLasting ? script.replies[0] : script.replies.shift();
        if (script.replies.length === 0) this.scripts.delete(text);
        if (reply !== undefined) setTimeout(() => events.onData(this.bytesOf(reply)), 1);
      };
      return { ...link, write };
    };
    return { ...connector, open };
  }
}

/** Starts a rig that ends with the test. */
export async function startRig(model: Model, { link, habits, waitFor = "reading", ...settings }: RigOptions = {}) {
  await model.driver.loadSimulator();
  if (!vi.isFakeTimers()) {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
    onTestFinished(() => void vi.useRealTimers());
  }
  const fitted = adapted(model, settingsFor(model, settings).options);
  const rig = new Rig(fitted, await SimulatedUnit.create(fitted, link, settings.options, habits), settings);
  onTestFinished(() => rig.device.stop());
  if (waitFor !== "nothing") rig.until(() => rig.isOnline);
  if (waitFor === "reading") {
    const stateful = [...fitted.exposed.values()].filter(hasState);
    const { device, log } = rig;
    // Tracing is slow, and a first reading holds no secret to look for in the log. A login comes before it.
    log.isDebugging = false;
    let expected = 0;
    // The count grows as a bus's units appear, so it is taken afresh whenever it seems to be reached.
    // The one more is release_link.
    const recount = () => (expected = stateful.filter((property) => device.has(property)).length + 1);
    rig.until(() => device.state.size >= expected && device.state.size >= recount());
    rig.settle();
    log.isDebugging = true;
  }
  return rig;
}
