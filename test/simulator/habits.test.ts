import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fromHex, latin1, toHex } from "../../src/model/index.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { type Habits, parseHabits } from "../../src/simulator/habits.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";

/** A simulator with no driver before it. `say` gives what comes back within `wait` ms. */
async function bareUnit(id: string, habits: Habits) {
  const model = await loadBuiltIn(id);
  await model.driver.loadSimulator();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const unit = await SimulatedUnit.create(model, undefined, {}, habits);
  const isHex = model.driver.notation === "hex";
  const heard: Buffer[] = [];
  const line = { hangUps: 0 };
  const connect = () => unit.attach({ send: (bytes) => heard.push(bytes), hangUp: () => line.hangUps++ });
  const listen = (wait: number) => {
    vi.advanceTimersByTime(wait);
    const bytes = Buffer.concat(heard.splice(0));
    return isHex ? toHex(bytes, " ") : bytes.toString("latin1");
  };
  const say = (text: string, wait = 200) => {
    unit.receive(isHex ? fromHex(text) : latin1(text));
    return listen(wait);
  };
  connect();
  listen(0);
  return { unit, line, connect, listen, say, state: () => unit.simulator.state() };
}

describe("wakes_refusing", () => {
  test.each([
    ["anthem-mrx-x40", "Z1POW0;", "Z1POW1;", "Z1MUT1;", "!EZ1MUT1;"],
    ["lg-tv", "ka 01 00\r", "ka 01 01\r", "kf 01 10\r", "f 01 NG00x"],
    ["denon-avr-x4200w", "PWSTANDBY\r", "PWON\r", "MV45\r", ""],
    ["arcam-sa30", "21 01 00 01 00 0D", "21 01 00 01 01 0D", "21 01 0D 01 2D 0D", "21 01 0D 85 00 0D"],
    ["denon-dn-500cb", "@0PW01\r", "@0PW00\r", "@0Tr0003\r", "\x15"],
    ["denon-dn-501c", "@02312\r", "@023PW\r", "@0Tr0003\r", "\x15"],
    ["marantz-cc4001", "@PWR:1\r", "@PWR:2\r", "@PMD:3\r", "@\x15\r"],
  ])("%s refuses in its own words until the time is over", async (id, off, on, command, refusal) => {
    const { say, state } = await bareUnit(id, { wakes_refusing: 4000 });
    say(off, 3000);
    say(on, 3700);
    const before = state();
    expect(say(command, 300)).toBe(refusal);
    expect(state()).toEqual(before);
    say(command);
    expect(state()).not.toEqual(before);
  });

  test("the power can be read and switched meanwhile", async () => {
    const { say, state } = await bareUnit("lg-tv", { wakes_refusing: true });
    say("ka 01 00\r");
    say("ka 01 01\r", 5000);
    expect(say("ka 01 ff\r")).toMatch(/^a \d\d OK01x$/);
    say("ka 01 00\r");
    expect(state().power).toBe("OFF");
  });

  test("a zone refuses only what is its own", async () => {
    const { say } = await bareUnit("denon-avr-x4200w", { wakes_refusing: true });
    say("Z2ON\r", 2000);
    expect(say("Z245\r")).toBe("");
    expect(say("MV45\r")).toContain("MV45\r");
  });
});

describe("wakes_deaf", () => {
  test("answers the power-on, and then loses all bytes for 6 s", async () => {
    const { unit, say, listen } = await bareUnit("denon-avr-x4200w", { wakes_deaf: true });
    say("PWSTANDBY\r");
    expect(say("PWON\r", 2000)).toBe("PWON\rZMON\r");
    unit.operate(() => unit.simulator.receive(latin1("MUON\r")));
    expect(listen(3900)).toBe("");
    expect(say("MUOFF\r", 100)).toBe("");
    expect(say("MU?\r")).toBe("MUON\r");
  });

  test("also when it is switched on by hand, but not when it was on already", async () => {
    const { unit, say } = await bareUnit("denon-dn-500cb", { wakes_deaf: 1000 });
    say("@0PW00\r");
    expect(say("@0?PW\r")).toBe("\x06");
    for (const isOn of [false, true]) unit.operate(() => unit.simulator.switchPower(isOn));
    expect(say("@0?PW\r", 1000)).toBe("");
    expect(say("@0?PW\r")).toBe("\x06");
  });
});

test.each([
  ["lg-tv", "kf 01 10\r", "f 01 OK10x", "volume", 16],
  ["arcam-sa30", "21 01 08 02 10 10 0D", "21 01 08 00 02 10 10 0D", "volume", 31],
  ["denon-dn-501c", "@0Tr0003\r", "\x06", "track", 3],
  ["denon-avr-x4200w", "MV45\r", "", "volume", 45],
  ["marantz-cc4001", "@PWR:1\r", "", "power", "OFF"],
  ["tascam-hs-8", "\n012\r", "", "playback", "playing"],
  ["tascam-hd-r1", "Transport=Play\r\n", "", "playback", "playing"],
])("acts_late: %s acknowledges, if it ever does, before it acts", async (id, command, acknowledgement, name, value) => {
  const { say, listen, state } = await bareUnit(id, { acts_late: 300 });
  expect(say(command, 290)).toBe(acknowledgement);
  expect(state()[name]).not.toBe(value);
  listen(20);
  expect(state()[name]).toBe(value);
});

test("answers_late acts at once, answers in order, and never to a later link", async () => {
  const { unit, say, listen, state, connect } = await bareUnit("denon-avr-x4200w", { answers_late: true });
  expect(say("MUON\r") + say("PW?\r", 190)).toBe("");
  expect(state().mute).toBe("ON");
  expect(listen(300)).toBe("MUON\rPWON\r");
  say("PW?\r");
  unit.hangUp();
  connect();
  expect(listen(1000)).toBe("");
});

test.each([
  ["arcam-sa30", "21 01 0D 01 2D 0D", "21 01 0D 85 00 0D"],
  ["arcam-avr390", "21 01 08 02 10 7C 0D", "21 01 08 85 00 0D"],
  ["yamaha-ynca", "@MAIN:VOL=-20.0\r\n", "@RESTRICTED\r\n"],
  ["denon-avr-x4200w", "MV45\r", ""],
  ["denon-dn-501c", "@02312\r", "\x15"],
  ["marantz-cc4001", "@PWR:1\r", "@\x15\r"],
  ["tascam-hs-8", "\n03701\r", "\n0F2\r"],
])("refuses_same: %s takes a value once", async (id, command, refusal) => {
  const { say } = await bareUnit(id, { refuses_same: true });
  expect(say(command)).not.toBe(refusal);
  expect(say(command)).toBe(refusal);
});

describe("hangs_up", () => {
  test("obeys the request at which it closes an old link, and answers only some", async () => {
    const { say, line, connect, state } = await bareUnit("denon-avr-x4200w", { hangs_up: 1000 });
    const answered = [];
    for (let round = 1; round <= 10; round++) {
      expect(say("PW?\r", 1000)).toBe("PWON\r");
      answered.push(say(`MV${10 + round}\r`) !== "");
      expect([line.hangUps, state().volume]).toEqual([round, 10 + round]);
      connect();
    }
    expect(new Set(answered)).toEqual(new Set([true, false]));
  });

  test("with no time, closes after each answer, though not after its greeting", async () => {
    const { say, listen, line, connect } = await bareUnit("pjlink", { hangs_up: 0 });
    for (let round = 1; round <= 5; round++) {
      expect(say("%1POWR ?\r")).toBe("%1POWR=1\r");
      connect();
      expect([listen(100), line.hangUps]).toEqual(["PJLINK 0\r", round]);
    }
  });
});

test("stray_bytes repeats with its seed, and ends with the habit", async () => {
  const { unit, listen } = await bareUnit("denon-avr-x4200w", {});
  const noise = (habits: Habits) => {
    unit.setHabits(habits);
    return listen(20_000);
  };
  const first = noise({ stray_bytes: true, seed: 5 });
  expect(first).toMatch(/^[\x00\x80\xf8\xfe\xff]{7,60}$/);
  expect(noise({ stray_bytes: true, seed: 5 })).toBe(first);
  expect(noise({ stray_bytes: true, seed: 6 })).not.toBe(first);
  expect(noise({})).toBe("");
});

test("habits are read in seconds", () => {
  const typed = ["wakes_deaf", "Answers-Late=0,25 s", "hangs_up=0"];
  expect(parseHabits(typed)).toEqual({ wakes_deaf: true, answers_late: 250, hangs_up: 0 });
});

test.each([
  ["deaf", 'There is no habit "deaf". The habits are wakes_refusing, wakes_deaf, acts_late'],
  ["seed=3", 'There is no habit "seed".'],
  ["wakes_deaf=", 'wakes_deaf takes 0 to 3600 seconds, not "".'],
  ["wakes_deaf=6000", 'wakes_deaf takes 0 to 3600 seconds, not "6000".'],
  ["stray_bytes=0", "stray_bytes takes 0.01 to 3600 seconds"],
  ["refuses_same=1", "refuses_same takes no time."],
])("%s is no habit", (text, error) => {
  expect(() => parseHabits([text])).toThrow(error);
});
