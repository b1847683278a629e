import { hasState, type Model, type Simulator, type SimulatorHost, type Value } from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import { type Entry, entriesOf, type TextAddress, valueIn } from "../address.js";
import { FIELD_WIDTH, isSame, type Line, lineOf, textReader } from "../framing.js";
import { type Parameter, parametersOf } from "./parameters.js";
import { SimulatedRecorder } from "./recorder.js";

const CONFIRMATION_TIME = 60_000;
const CLOCKS = ["elapsed", "remaining", "total_elapsed"];

export function simulate(model: Model<TextAddress>, host: SimulatorHost): Simulator {
  const values = startingValues(model.properties);
  const recorder = new SimulatedRecorder(host, (name) => values.get(name) ?? null);
  const builtIn = parametersOf(recorder, host);
  const reader = idleReader(host, textReader());
  let unconfirmed: { readonly command: string; readonly at: number } | undefined;

  function say(parameter: string, sign: Line["sign"], value: string): void {
    const width = values.get("protocol_width") === "Fixed" ? FIELD_WIDTH : 0;
    host.send(
      parameter.padEnd(width) + sign + value.padEnd(width) + (values.get("end_marker") === "LF" ? "\n" : "\r\n"),
    );
  }

  function store([name, property]: Entry, text: string): boolean {
    const { press } = property.address;
    const value = press === undefined ? valueIn(property, text) : isSame(press, text) ? "PRESS" : undefined;
    if (!property.writable || value === undefined || !takes(property, value)) return false;
    if (!hasState(property)) host.performed(name);
    else values.set(name, value);
    const mode = values.get("playback_mode");
    if (name === "playback_mode") recorder.playFrom(mode === "Playlist" ? "playlist" : "folder");
    recorder.transport.setPlayMode(mode === "Single", values.get("repeat") === "all");
    return true;
  }

  /** Stored settings, and whatever a model file has added, are served from the table. */
  function parameterNamed(name: string): Parameter {
    const entries = entriesOf(model, name);
    const [readName = "", readable] =
      entries.find(([, property]) => property.address.query && hasState(property)) ?? [];
    return (
      builtIn.get(name.toLowerCase()) ?? {
        get: readable && (() => readable.codec.encode(values.get(readName) ?? null)),
        set: entries.some(([, { writable }]) => writable)
          ? (text) => entries.some((entry) => store(entry, text))
          : undefined,
      }
    );
  }

  /** The same command must come again within a minute. */
  function isConfirmed({ parameter, value }: Line): boolean {
    const [earlier, command] = [unconfirmed, `${parameter}=${value}`];
    const isRepeat = earlier !== undefined && isSame(earlier.command, command);
    unconfirmed = isRepeat ? undefined : { command, at: host.now() };
    if (isRepeat && host.now() - earlier.at <= CONFIRMATION_TIME) return true;
    say(parameter.toLowerCase(), "!", isRepeat ? value : "Resend to confirm");
    return false;
  }

  function set(line: Line): void {
    const { parameter, value } = line;
    const carryOut = parameterNamed(parameter).set;
    if (!carryOut) return say(parameter, "???", value);
    if (value === "") return say(parameter, "!", "Missing Value");
    const entries = entriesOf(model, parameter);
    const addresses = entries.map(([, { address }]) => address);
    const needsStop = addresses.some(({ stoppedOnly, press = value }) => stoppedOnly && isSame(press, value));
    if (needsStop && recorder.transport.state !== "stopped") return say(parameter, "*", value);
    const needsConfirmation = addresses.some(({ sendTwice }) => sendTwice);
    if (needsConfirmation && !isConfirmed(line)) return;
    const result = carryOut(value);
    // A model file may add an action to a built-in parameter.
    if (result === false && entries.some((entry) => entry[1].address.press && store(entry, value))) return;
    if (result === false || result === "busy") say(parameter, result ? "*" : "!", value);
    else if (needsConfirmation) host.performed(`${parameter}=${value}`.toLowerCase());
  }

  function isRefused({ parameter, value }: Line): boolean {
    return entriesOf(model, parameter).some(
      ([name, property]) => property.writable && hasState(property) && host.refuses(name, valueIn(property, value)),
    );
  }

  function hear(line: Line | undefined): void {
    if (line?.sign === "=") return isRefused(line) ? say(line.parameter, "*", line.value) : host.act(() => set(line));
    if (line?.sign !== "?") return;
    const { get } = parameterNamed(line.parameter);
    const value = get?.(line.value);
    if (value === undefined) say(line.parameter, get ? "!" : "???", line.value);
    else say(line.parameter, "=", String(value));
  }

  return {
    connect: () => reader.reset(),
    receive(chunk: Buffer): void {
      for (const frame of reader.push(chunk)) hear(lineOf(frame));
    },
    state(): Record<string, Value> {
      const state: Record<string, Value> = {};
      for (const [name, property] of Object.entries(model.properties)) {
        const { address, argument, read } = property;
        const isTicking = recorder.transport.isMoving && CLOCKS.includes(name);
        if (!address.query || !hasState(property) || argument || read === "on_request" || isTicking) continue;
        const text = parameterNamed(address.parameter).get?.("");
        state[name] = text === undefined ? null : (valueIn(property, String(text)) ?? null);
      }
      return state;
    },
  };
}
