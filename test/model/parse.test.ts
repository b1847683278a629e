import { describe, expect, test } from "vitest";
import { labelOf, matchOnOff, matchOption, parseNumber, parseSwitch, parseText } from "../../src/model/index.js";

describe("switches", () => {
  test.each([
    ...["ON", "on", " On ", "true", true, "1", 1, "yes"].map((input) => [input, "ON"]),
    ...["OFF", "false", false, 0, "no"].map((input) => [input, "OFF"]),
    ["Toggle", "TOGGLE"],
  ])("%j is %s", (input, value) => {
    expect(parseSwitch(input)).toBe(value);
  });

  test.each([[""], ["2"], [null], [{}], [["ON"]]])("%j is refused", (input) => {
    expect(() => parseSwitch(input)).toThrow(/send/);
  });
});

describe("numbers", () => {
  const level = { type: "number", min: -90, max: 10, step: 0.5, unit: "dB" } as const;

  test.each([
    [" -20 ", -20],
    ["−20,5 dB", -20.5],
    ["– 3db", -3],
    ["+4.74", 4.5],
    ["4.75", 5],
    [".5", 0.5],
    ["-0.1", 0],
    [7, 7],
  ])("%j is %d", (input, value) => {
    expect(parseNumber(level, input)).toBe(value);
  });

  test.each(["", " ", "dB", "10.1", "-91", "0x05", "5 Hz", "1 2", "NaN", "Infinity", "1e999", true, null])(
    "%j is refused, not made zero or clamped",
    (input) => {
      expect(() => parseNumber(level, input)).toThrow(/send/);
    },
  );

  test("a comma that may group thousands is refused", () => {
    expect(() => parseNumber({ type: "number", min: 0, max: 2000 }, "1,500")).toThrow("two ways");
  });

  test("a timer takes off for 0, and a list of numbers takes no other", () => {
    const timer = { type: "number", min: 0, max: 60, values: [0, 20, 60], unit: "min" } as const;
    expect([parseNumber(timer, "Off"), parseNumber(timer, "20 min")]).toEqual([0, 20]);
    expect(() => parseNumber(timer, 21)).toThrow("send 0, 20, 60 min");
  });
});

describe("options", () => {
  const options = ["NET/USB", "Blu-ray", "6 dB", "-6 dB", "Café"];

  test.each([
    ["net usb", "NET/USB"],
    ["BLU_RAY", "Blu-ray"],
    ["6db", "6 dB"],
    ["−6dB", "-6 dB"],
    ["cafe\u0301", "Café"],
    ["net", undefined],
    ["-", undefined],
  ])("%j means %j", (input, option) => {
    expect(matchOption(options, input)).toBe(option);
  });

  test("a plain on means repeating all", () => {
    expect(["on", false, "1"].map((input) => matchOnOff(["off", "one", "all"], input))).toEqual([
      "all",
      "off",
      undefined,
    ]);
  });
});

test("text is composed before it is measured and encoded", () => {
  expect(parseText({ type: "text", maxLength: 4, charset: "latin1" }, "Cafe\u0301")).toBe("Café");
});

test.each([
  ["zone2_hdmi_audio", "Zone 2 HDMI audio"],
  ["level_fl", "Level FL"],
  ["volume_db", "Volume dB"],
  ["input_l1", "Input L1"],
])("%s is labelled %s", (name, label) => {
  expect(labelOf(name)).toBe(label);
});
