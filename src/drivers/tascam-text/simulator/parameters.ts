import type { SimulatorHost } from "../../../model/index.js";
import { WallClock } from "../../../simulator/wall-clock.js";
import { isSame } from "../framing.js";
import { date, hundredthsIn, time, timeOfDay } from "../tables/codecs.js";
import type { ListKind, MediumName, SimulatedRecorder } from "./recorder.js";

/** A parameter that is more than a stored setting. */
export interface Parameter {
  /** Undefined where there is no such value. */
  get?(argument: string): string | number | undefined;
  /** False for a value that is not valid, and "busy" for one that the transport does not allow now. */
  set?(value: string): unknown;
}

const STATES: Readonly<Record<string, string>> = {
  stopped: "Stop",
  playing: "Play",
  paused: "Ready",
  recording: "Record",
  record_ready: "Monitor",
};

function mediumNamed(name: string | undefined): MediumName | undefined {
  return (["CF", "USB"] as const).find((known) => isSame(name, known));
}

function transportParameter(recorder: SimulatedRecorder, host: SimulatorHost): Parameter {
  const { transport, deck } = recorder;
  const modes = new Map([
    ["stop", () => transport.move("stopped")],
    ["play", () => transport.move("playing")],
    ["ready", () => transport.move("paused")],
    ["monitor", () => transport.arm()],
  ]);
  const steps = new Map<string, () => unknown>([
    ["record", () => recorder.record()],
    ["first track", () => deck.goTo(1)],
    ["next track", () => deck.goTo(deck.track + 1)],
    ["prev track", () => transport.skipBack()],
    ["last track", () => deck.goTo(deck.tracks.length)],
    ["next track/marker", () => recorder.skipMark(true)],
    ["prev track/marker", () => recorder.skipMark(false)],
    ["first folder/playlist", () => recorder.skipList(() => 1)],
    ["next folder/playlist", () => recorder.skipList((current) => current + 1)],
    ["prev folder/playlist", () => recorder.skipList((current) => current - 1)],
    ["last folder/playlist", () => recorder.skipList((_, last) => last)],
  ]);
  return {
    get: () => STATES[transport.state],
    set(value: string): unknown {
      const word = value.toLowerCase();
      const run = modes.get(word) ?? steps.get(word);
      if (!run) return false;
      if (word.endsWith("playlist") ? transport.state !== "stopped" : word.includes("track") && transport.isArmed)
        return "busy";
      if (steps.has(word)) host.performed(word);
      run();
      return true;
    },
  };
}

function listParameters(recorder: SimulatedRecorder, kind: ListKind): [string, Parameter][] {
  return [
    [`num of ${kind}s`, { get: () => recorder.lists(kind).length }],
    [`${kind} number`, { get: () => recorder.selected[kind], set: (value) => recorder.select(kind, Number(value)) }],
    [
      `${kind} name`,
      {
        get: (number) => (number === "" ? recorder.current(kind) : recorder.lists(kind)[Number(number) - 1])?.name,
        set: (name) => recorder.selectNamed(kind, name),
      },
    ],
  ];
}

function clockParameters(host: SimulatorHost): [string, Parameter][] {
  const clock = new WallClock(host);
  const now = (): string[] => clock.now.toJSON().split(/[T.]/);
  const set = (day: unknown, hour: unknown): boolean => {
    if (day && hour) clock.set(Date.parse(`${day}T${hour}Z`));
    return Boolean(day && hour);
  };
  return [
    ["system time", { get: () => now()[1], set: (value) => set(now()[0], timeOfDay.decode(value)) }],
    ["system date", { get: () => date.encode(now()[0] ?? ""), set: (value) => set(date.decode(value), now()[1]) }],
  ];
}

/** By their names in lower case. */
export function parametersOf(recorder: SimulatedRecorder, host: SimulatorHost): ReadonlyMap<string, Parameter> {
  const { transport, deck } = recorder;
  const unlessArmed = (run: () => unknown): unknown => (transport.isArmed ? "busy" : run());
  const onMedium = (name: string | undefined, run: (medium: MediumName) => unknown): unknown => {
    const medium = mediumNamed(name);
    return medium ? unlessArmed(() => run(medium)) : false;
  };
  const locate = (hundredths: number | undefined): boolean =>
    hundredths !== undefined && recorder.seek(Math.floor(hundredths / 100));
  return new Map<string, Parameter>([
    ["version", { get: () => "1.10" }],
    ["transport", transportParameter(recorder, host)],
    ["current track number", { get: () => (deck.current ? deck.track : 0) }],
    ["total time elapsed", { get: () => time.encode(transport.totalElapsed) }],
    ["event elapsed", { get: () => time.encode(transport.elapsed) }],
    ["event remaining", { get: () => time.encode(deck.remaining) }],
    ["track name", { get: () => deck.current?.title, set: (path) => unlessArmed(() => recorder.selectTrack(path)) }],
    ["location", { set: (value) => unlessArmed(() => locate(hundredthsIn(value))) }],
    ["media", { get: () => recorder.mediumName, set: (name) => onMedium(name, (medium) => recorder.use(medium)) }],
    ["format media", { set: (name) => onMedium(name, (medium) => recorder.format(medium)) }],
    [
      "delete track",
      {
        set: (file) => onMedium(file.split(":")[0], (medium) => recorder.delete(medium, file.slice(medium.length + 1))),
      },
    ],
    ...listParameters(recorder, "folder"),
    ...listParameters(recorder, "playlist"),
    ...clockParameters(host),
    // The reply to a wrong password is not documented, so any is taken.
    ...(host.link === "tcp" ? [["login", { set: () => true }] as const] : []),
  ]);
}
