import { onTestFinished, vi } from "vitest";
import { Device } from "../../src/device/device.js";
import { adapted, type Model } from "../../src/model/index.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { recordingLog } from "./log.js";
import { settingsFor } from "./rig.js";

/** One link of a cable. Replace `toUnit` or `fromUnit` to spoil it. */
export interface Strand {
  /** As the kernel does, it keeps what is written, and delivers it on `resume` unless it was aborted. */
  isStuck: boolean;
  ending?: "closed" | "aborted";
  toUnit(bytes: Buffer): void;
  fromUnit(bytes: Buffer): void;
  resume(): void;
  hangUp(isOrderly: boolean): void;
}

/** A device on fake timers whose every link to the simulator can be spoilt by itself. */
export async function startCable(table: Model, { link, onOpen = (_: Strand) => {}, ...settings } = {}) {
  const model = adapted(table, settingsFor(table, settings).options);
  await model.driver.loadSimulator();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  const [unit, log] = [await SimulatedUnit.create(model, link), recordingLog(false)];
  const device = new Device(settingsFor(model, settings), log);
  onTestFinished(() => {
    device.stop();
    vi.useRealTimers();
  });
  const strands: Strand[] = [];
  const written: string[] = [];
  const results = [];
  const availability: boolean[] = [];
  const history = new Map<string, unknown[]>();
  device.on("result", (result) => results.push({ ...result, at: performance.now() }));
  device.on("availability", ({ online }) => availability.push(online));
  device.on("state", (name, value) => history.set(name, [...(history.get(name) ?? []).slice(-50), value]));

  const connector = memoryConnector(unit);
  const open = (events) => {
    const held: Buffer[] = [];
    const inner = connector.open({ ...events, onData: (chunk) => strand.isStuck || strand.fromUnit(chunk) });
    const end = (ending, last?) => {
      strand.ending ??= ending;
      inner.close(last);
    };
    const strand: Strand = {
      isStuck: false,
      toUnit: (bytes) => inner.write(bytes),
      fromUnit: (bytes) => void (strand.ending || events.onData(bytes)),
      resume() {
        strand.isStuck = false;
        if (strand.ending !== "aborted") for (const bytes of held.splice(0)) inner.write(bytes);
      },
      hangUp(isOrderly) {
        end("closed");
        events.onClose("It hung up.", isOrderly);
      },
    };
    strands.push(strand);
    onOpen(strand);
    const write = (bytes: Buffer) => {
      written.push(bytes.toString("latin1"));
      if (strand.isStuck) held.push(bytes);
      else strand.toUnit(bytes);
    };
    return { write, close: (last) => end("closed", last), abort: () => end("aborted") };
  };
  device.start({ ...connector, open });

  const advance = (time: number) => void vi.advanceTimersByTime(time);
  const set = (name: string, value: unknown = "PRESS") => {
    const count = results.length;
    device.mailbox.set([[name, value]]);
    for (let waited = 0; results.length === count && waited < 120_000; waited += 20) advance(20);
    return results[count];
  };
  return { model, device, unit, log, strands, written, results, availability, history, advance, set };
}

/** Makes a link return each write at once, as a line with local echo does. */
export function addEcho(strand: Strand) {
  const { toUnit, fromUnit } = strand;
  strand.toUnit = (bytes) => {
    setTimeout(() => fromUnit(bytes), 0);
    toUnit(bytes);
  };
}
