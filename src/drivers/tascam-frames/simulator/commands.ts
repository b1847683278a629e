import type { SimulatorHost } from "../../../model/index.js";
import type { Motion } from "../../../simulator/deck.js";
import { totalDuration } from "../../../simulator/recording-deck.js";
import { WallClock } from "../../../simulator/wall-clock.js";
import { digitsOf, hoursDigits, numberIn, secondsIn, timeDigits, twoDigits } from "../fields.js";
import { clock } from "../tables/codecs.js";
import type { SimulatedRecorder } from "./recorder.js";

/** Text is a return, false is ILLEGAL, and anything else is silence. */
export type Response = unknown;

/** A pattern for a whole message, in which # stands for a four-digit number, and what the unit does with its groups. */
export type Command = readonly [pattern: string, run: (...groups: string[]) => Response];

const STATUS_CODES: Readonly<Record<string, string>> = {
  stopped: "10",
  playing: "11",
  paused: "12",
  recording: "81",
  record_ready: "82",
  loading: "83",
};
const OPERATIONS: Readonly<Record<string, Motion>> = { "10": "stopped", "12": "playing", "14": "paused" };

function given(digits: string | undefined): number | undefined {
  return digits ? numberIn(digits) : undefined;
}

function named(start: string, name: string | undefined): Response {
  return name !== undefined && start + name;
}

function transportCommands(recorder: SimulatedRecorder, host: SimulatorHost): Command[] {
  const { transport, deck } = recorder;
  const once = (what: string, isPossible: boolean, run: () => unknown): void => {
    if (!isPossible) return;
    host.performed(what);
    run();
  };
  const step = (what: string, run: () => unknown): void => once(what, !recorder.isBusy, run);
  return [
    ["10", () => recorder.move("stopped")],
    ["12", () => recorder.move("playing")],
    ["1300", () => once("record", transport.state === "record_ready", () => transport.record())],
    ["1301", () => recorder.arm()],
    ["1302", () => once("take_increment", transport.state === "recording", () => transport.record())],
    ["1401", () => recorder.move("paused")],
    ["150([01])", (on) => recorder.jog(on === "1")],
    ["1510", () => once("scrabble_forward", recorder.isJogging, () => recorder.seek(deck.elapsed + 1))],
    ["1511", () => once("scrabble_backward", recorder.isJogging, () => recorder.seek(deck.elapsed - 1))],
    ["1600", () => recorder.move("fast_forward")],
    ["1601", () => recorder.move("rewind")],
    ["17", () => recorder.flashLoad()],
    ["19(#)", (take) => recorder.locate(numberIn(take), 0, "playing") && host.performed("flash_start")],
    ["1A00", () => step("next", () => deck.goTo(deck.track + 1))],
    ["1A01", () => step("previous", () => transport.skipBack())],
    ["1A20|7F031A00", () => step("next_mark", () => recorder.skipMark(true))],
    ["1A21|7F031A01", () => step("previous_mark", () => recorder.skipMark(false))],
    ["1D", () => recorder.call()],
    ["23(#)(1[024]|)", (take, operation) => recorder.locate(numberIn(take), 0, OPERATIONS[operation])],
    [
      "2C(#)(#[0-5]\\d[0-2]\\d)(1[024]|)",
      (take, time, operation) => recorder.locate(numberIn(take), secondsIn(time), OPERATIONS[operation]),
    ],
    ["7F041A00", () => once("next_flash_page", true, () => recorder.turnTo(recorder.flashPage + 1))],
    ["7F041A01", () => once("previous_flash_page", true, () => recorder.turnTo(recorder.flashPage - 1))],
  ];
}

function senses(recorder: SimulatedRecorder): Command[] {
  const { deck } = recorder;
  const time = (form: string, mode: string): string =>
    (form === "0" ? timeDigits : hoursDigits)(recorder.times[Number(mode)] ?? 0);
  return [
    ["0F", () => "8F0130"],
    ["50", () => `D0${STATUS_CODES[recorder.playback ?? ""] ?? "FF"}`],
    ["55", () => `D500${digitsOf(deck.track)}`],
    ["57", () => `D7${digitsOf(deck.track)}${timeDigits(deck.current?.duration ?? 0)}`],
    ["58([01])([0-4])", (form, mode) => `D8${form}${mode}${time(form, mode)}`],
    ["59(#)", (take) => named(`D9${take}`, deck.tracks[numberIn(take) - 1]?.title)],
    ["5D", () => `DD${digitsOf(deck.tracks.length)}${timeDigits(totalDuration(deck.tracks))}`],
  ];
}

function vendorCommands(recorder: SimulatedRecorder): Command[] {
  const markTime = (mark: string): number | undefined => recorder.marks[numberIn(mark) - 1];
  const readySlots = (): string => {
    const [first = 1] = recorder.flashReady;
    return digitsOf(first) + "1".repeat(recorder.flashReady.length);
  };
  return [
    ["7F010([01])", (slot) => recorder.selectSlot(Number(slot))],
    ["7F01FF", () => `FF010${recorder.slot}`],
    ["7F0223(#)(#|)", (folder, project) => recorder.open(numberIn(folder), given(project))],
    ["7F0242(#|)(#|)", (folder, project) => recorder.rebuild(given(folder), given(project))],
    ["7F0255", () => `FF02D5${digitsOf(recorder.folderNumber)}`],
    [
      "7F0259(#)(#|)",
      (folder, project) => named(`FF02D9${folder}`, recorder.folder(numberIn(folder), given(project))?.name),
    ],
    ["7F025A(#)", (project) => named(`FF02DA${project}`, recorder.project(numberIn(project))?.name)],
    ["7F025D(#|)", (project) => `FF02DD${digitsOf(recorder.project(given(project))?.folders.length ?? 0)}`],
    ["7F025E", () => `FF02DE${digitsOf(recorder.card.length)}`],
    ["7F0323(#)", (mark) => markTime(mark) !== undefined && recorder.seek(markTime(mark))],
    ["7F0355", () => `FF03D5${digitsOf(recorder.mark)}`],
    ["7F0358(#)", (mark) => markTime(mark) !== undefined && `FF03D8${mark}${timeDigits(markTime(mark) ?? 0)}`],
    ["7F035D", () => `FF03DD${digitsOf(recorder.marks.length)}`],
    ["7F0400(\\d\\d)", (page) => recorder.turnTo(Number(page))],
    ["7F0400FF", () => `FF0480${twoDigits(recorder.flashPage)}`],
    ["7F0457", () => `FF04D7${digitsOf(recorder.deck.track)}`],
    ["7F045D", () => `FF04DD${readySlots()}`],
  ];
}

function clockCommands(host: SimulatorHost): Command[] {
  const wallClock = new WallClock(host);
  const set = (digits: string): boolean => {
    const time = clock.decode(`${digits}00`);
    if (time) wallClock.set(Date.parse(`${String(time).replace(" ", "T")}Z`));
    return time !== undefined;
  };
  return [
    ["27(\\d{10})", set],
    ["27FF", () => `A7${wallClock.now.toJSON().replace(/\D/g, "").slice(2, 14)}`],
  ];
}

/** Every command that is more than a stored setting. */
export function commandsOf(recorder: SimulatedRecorder, host: SimulatorHost): Command[] {
  return [
    ...transportCommands(recorder, host),
    ...senses(recorder),
    ...vendorCommands(recorder),
    ...clockCommands(host),
  ];
}
