import { onTestFinished, vi } from "vitest";
import { Device } from "../../src/device/device.js";
import { bytesIn, type Line, requestIn, valuesIn } from "../../src/doctor/capture.js";
import { MASKED } from "../../src/doctor/mask.js";
import { argumentFor } from "../../src/doctor/queries.js";
import { adapted, latin1, type Model, quote } from "../../src/model/index.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { recordingLog } from "./log.js";
import { settingsFor } from "./rig.js";

type Numbered = Line & { number: number };

/** A write, and all that the unit said before the next one. */
interface Exchange {
  request?: Numbered;
  replies: Numbered[];
  isPlayed?: boolean;
}

/** How far the driver's order of writes may stray from the capture's. */
const LOOKAHEAD = 8;
const FOLLOW_UP_TIME = 300;
const LONGEST_WAIT = 60_000;
const DIRECTIONS = { "->": "out", "<-": "in" };

export function readCapture(text: string) {
  const [, id, connection] = /^# av2mqtt .*model ([\w-]+), connection (\S+)/.exec(text) ?? [];
  if (!id) throw new Error("This is neither a doctor's report nor a monitor capture.");
  const lines = text.split(/\r?\n/).flatMap((row, at): Numbered[] => {
    const [, time, mark, rest] = /^(\d\S+Z) (->|<-) (.*)$/.exec(row) ?? [];
    if (!mark) return [];
    // A text frame may hold runs of spaces, but ends with its terminator.
    const [, bytes = rest, meaning = ""] =
      /^(.*?\\[rn])(?: {2,}(.*))?$/.exec(rest) ?? /^(.*?) {2,}(.*)$/.exec(rest) ?? [];
    return [{ number: at + 1, time: Date.parse(time), direction: DIRECTIONS[mark], bytes, meaning }];
  });
  return {
    id,
    link: /cec\d*$/.test(connection) ? "cec" : /^(serial|\/)/.test(connection) ? "serial" : undefined,
    options: JSON.parse(/^# Options: (.*)$/m.exec(text)?.[1] ?? "{}"),
    answered: new Set(Array.from(text.matchAll(/^# answered +(?:\d+ ms)? +(\w+)/gm), ([, name]) => name)),
    lines,
  };
}

function exchangesOf(lines: Numbered[], { driver }: Model) {
  const exchanges: Exchange[] = [{ replies: [] }];
  for (const line of lines) {
    const isAcknowledgement = line.meaning === (driver.describe?.(latin1(bytesIn(line.bytes))) ?? "acknowledge");
    if (line.direction === "in") exchanges.at(-1).replies.push(line);
    else if (!isAcknowledgement) exchanges.push({ request: line, replies: [] });
  }
  return exchanges.filter(({ request, replies }) => ![request, ...replies].some((line) => line?.bytes === MASKED));
}

/**
 * Plays a saved report or monitor capture through the real actor and driver. The capture answers each write that it
 * knows, and the model's simulator the rest: a handshake from before the capture, and whatever was masked.
 * `faults` lists where the driver now writes other bytes, reads other values, or misses an answer.
 */
export async function replay(text: string) {
  const { id, link, options, answered, lines } = readCapture(text);
  const table = await loadBuiltIn(id);
  if (!table) throw new Error(`There is no built-in model ${id}.`);
  const settings = settingsFor(table, { options, poll_interval: 0, allow_dangerous: true });
  const model = adapted(table, settings.options);
  await model.driver.loadSimulator();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  const device = new Device({ ...settings, model }, recordingLog(false));
  onTestFinished(() => {
    device.stop();
    vi.useRealTimers();
  });

  const exchanges = exchangesOf(lines, model);
  // Only these show the unit as it was when the capture began.
  const firstCommand = exchanges.findIndex(({ request }) => request?.meaning.startsWith("set "));
  const beforeCommands = firstCommand < 0 ? exchanges : exchanges.slice(0, firstCommand);
  const isProperty = (name: string) => model.exposed.has(name);
  const faults: string[] = [];
  /** Frames that have been handed over, and that the driver has yet to cut out. */
  const awaited: Numbered[] = [];
  let [cursor, checked, writtenAt] = [-1, 0, 0];
  let hear: (bytes: Buffer) => void;
  const compare = ({ number, meaning }: Numbered, meaningNow: string) => {
    const read = valuesIn(meaningNow.replace(/\p{Cc}/gu, " "), isProperty);
    for (const [name, value] of valuesIn(meaning, isProperty)) {
      checked++;
      const now = read.get(name)?.trim() ?? "not read";
      if (now !== value.trim()) faults.push(`line ${number}: ${name} was ${value}, and is now ${now}`);
    }
  };
  device.on("frame", ({ direction, bytes, meaning }) => {
    const at = direction === "in" ? awaited.findIndex((line) => line.bytes === bytes) : -1;
    if (at >= 0) compare(awaited.splice(at, 1)[0], meaning);
  });

  const play = (exchange: Exchange, isChecked: boolean) => {
    exchange.isPlayed ||= isChecked;
    const deliver = (reply: Numbered) => {
      if (isChecked) awaited.push(reply);
      hear(latin1(bytesIn(reply.bytes)));
    };
    for (const [at, reply] of exchange.replies.entries()) setTimeout(() => deliver(reply), at + 1);
  };
  const answerFromCapture = (bytes: Buffer) => {
    const isSame = ({ request }: Exchange) => request && bytesIn(request.bytes) === bytes.toString("latin1");
    // One command can take many exchanges, as when it walks a volume with a key.
    const reached = Math.max(
      cursor,
      exchanges.findLastIndex(({ isPlayed }) => isPlayed),
    );
    const due =
      cursor < 0 ? undefined : exchanges.slice(cursor, reached + LOOKAHEAD).find((one) => !one.isPlayed && isSame(one));
    const known = due ?? exchanges.slice(0, cursor + 1).findLast(isSame) ?? beforeCommands.find(isSame);
    if (known) play(known, known === due);
    return known !== undefined;
  };
  const connector = memoryConnector(await SimulatedUnit.create(model, link));
  device.start({
    ...connector,
    open(events) {
      hear = events.onData;
      // The simulator hears little, and some hang up on an idle link.
      const simulated = connector.open({ ...events, onClose: () => undefined });
      const write = (bytes: Buffer) => {
        writtenAt = performance.now();
        if (!answerFromCapture(bytes)) simulated.write(bytes);
      };
      return { ...simulated, write };
    },
  });

  const until = (condition: () => unknown) => {
    for (let waited = 0; !condition() && waited < LONGEST_WAIT; waited += 10) vi.advanceTimersByTime(10);
  };
  let isRead = false;
  device.once("reading", () => (isRead = true));
  until(() => isRead && device.availability.online && performance.now() - writtenAt > 2000);
  if (!device.availability.online) return { checked, faults: [`The unit is offline. ${device.availability.reason}`] };

  for (const [at, exchange] of exchanges.entries()) {
    cursor = at;
    if (exchange.isPlayed) continue;
    const { verb, name, value } = (exchange.request && requestIn(exchange.request)) ?? {};
    // A read-back, a resend or a further step depends on state and timing that a capture does not hold.
    const isSequel = exchange.request && exchanges[at - 1]?.request?.meaning === exchange.request?.meaning;
    if (isSequel && verb === "set") continue;
    const property = model.exposed.get(name);
    let ending: { status: string } | undefined;
    const finish = (outcome) => (ending = outcome);
    if (property && verb === "ask")
      device.mailbox.ask({ name, property, argument: argumentFor(property), answer: finish });
    else if (property && value) device.mailbox.set([[name, value]], { onResult: finish });
    else {
      // Not this side's doing, or not one that can be repeated. What the unit said still counts.
      play(exchange, !exchange.request);
      vi.advanceTimersByTime(exchange.replies.length + 1);
      continue;
    }
    // What the driver asks next of its own accord is matched against the capture too.
    until(() => ending && performance.now() - writtenAt > Math.max(FOLLOW_UP_TIME, exchange.replies.length));
    const { number, bytes, meaning } = exchange.request;
    if (!exchange.isPlayed && !property.argument && !isSequel)
      faults.push(`line ${number}: ${quote(meaning)} no longer writes ${bytes}`);
    else if (exchange.isPlayed && verb === "ask" && answered.has(name) && ending?.status !== "confirmed")
      faults.push(`line ${number}: the answer to ${quote(meaning)} is no longer taken`);
  }
  vi.advanceTimersByTime(1000);
  for (const line of awaited) compare(line, "");
  return { checked, faults };
}
