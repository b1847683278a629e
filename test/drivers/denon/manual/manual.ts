import { expect, test } from "vitest";
import { startRig } from "../../../support/rig.js";
import { checkEach } from "../../../support/used-unit.js";

/** A value, the line that sets it, and the line that reports it where that differs. */
type Example = readonly [value: unknown, line: string, report?: string];

export interface Manual {
  /** Each setting's query (null if it has none) and examples. */
  settings?: Record<string, readonly [string | null, ...Example[]]>;
  /** The same, for values that are only reported. */
  reports?: Record<string, readonly [string, ...Example[]]>;
  /** Commands without state: an action's line, or examples. */
  commands?: Record<string, string | readonly Example[]>;
}

/** Examples for a list of options or keys. */
export const each = (lines: Record<string, string>): Example[] => Object.entries(lines);
export const onOff = (on: string, off: string) => each({ ON: on, OFF: off });

/** Tests every line of a manual against a model, and that the model has nothing else but `testedElsewhere`. */
export function followsManual(model, { settings = {}, reports = {}, commands = {} }: Manual, testedElsewhere = []) {
  const start = () => startRig(model, { allow_dangerous: true });
  const testEach = (title, cases, check) => cases.length > 0 && test(title, () => checkEach(cases, start, check));
  const presses = Object.entries(commands).map(([name, lines]): [string, readonly Example[]] => [
    name,
    typeof lines === "string" ? [["PRESS", lines]] : lines,
  ]);

  testEach("sets each setting", Object.entries(settings), (rig, name, [, ...examples]) => {
    for (const [value, line] of examples) {
      const { wire, status } = rig.set(name, value);
      expect([wire[0], status]).toEqual([`${line}\r`, "confirmed"]);
      rig.settle(1100, 15_000);
    }
    expect(rig.unit.violations).toEqual([]);
  });

  testEach("reads each value", Object.entries({ ...settings, ...reports }), (rig, name, [query, ...examples]) => {
    if (query) expect(rig.get(name).wire[0]).toBe(`${query}\r`);
    for (const [value, line, report = line] of examples) expect(rig.hear(`${report}\r`)[name], report).toEqual(value);
  });

  testEach("sends each command", presses, (rig, name, examples) => {
    for (const [value, line] of examples) {
      const { wire, status } = rig.set(name, value);
      expect(wire[0]).toBe(`${line}\r`);
      expect(status, line).toMatch(/confirmed|sent/);
    }
    expect(rig.unit.performed.splice(0)).toEqual(examples.map(() => name));
  });

  test("has no property or option beyond these", () => {
    const examples = new Map<string, readonly Example[]>(presses);
    for (const [name, [, ...rest]] of Object.entries({ ...settings, ...reports })) examples.set(name, rest);
    expect([...examples.keys(), ...testedElsewhere].sort()).toEqual(Object.keys(model.properties).sort());
    for (const [name, tested] of examples) {
      const { codes = {}, reportOnly = [] } = model.properties[name];
      const untested = Object.keys(codes).filter((option) => !tested.some(([value]) => value === option));
      expect(untested, name).toEqual(name in settings ? reportOnly : []);
    }
  });
}

export const DISPLAY_PROPERTIES = [
  "display",
  "title",
  "artist",
  "album",
  "bit_rate",
  "image_url",
  "elapsed",
  "track",
  "track_count",
];

export const TRANSPORT = { play: "NS9A", pause: "NS9B", stop: "NS9C", next: "NS9D", previous: "NS9E" };

export const PLAY_MODES = {
  fast_forward: "NS9F",
  rewind: "NS9G",
  seek_stop: "NS9Z",
  repeat: each({ one: "NS9H", all: "NS9I", off: "NS9J" }),
  shuffle: onOff("NS9K", "NS9M"),
};

export const BROWSE_KEYS = { up: "NS90", down: "NS91", left: "NS92", right: "NS93", ok: "NS94", ipod_mode: "NS9W" };
