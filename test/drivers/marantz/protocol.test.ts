import { describe, expect, test } from "vitest";
import cc4001 from "../../../src/drivers/marantz/models/marantz-cc4001.js";
import { startRig } from "../../support/rig.js";

describe("feedback", () => {
  test("is switched on first on each connection, and nothing is polled", async () => {
    const rig = await startRig(cc4001);
    expect(rig.sent[0]).toBe("@AST:F\r");
    rig.set("play");
    const from = rig.sent.length;
    rig.advance(190_000);
    expect(new Set(rig.sent.slice(from))).toEqual(new Set(["@AST:?\r"]));
    expect(rig.state).toMatchObject({ track: 2, elapsed: 10 });
    const { length } = rig.sent;
    rig.unit.hangUp();
    rig.until(() => rig.device.counters.connections === 2);
    expect(rig.sent[length]).toBe("@AST:F\r");
  });

  test("is restored, with a new reading, after the unit has lost it", async () => {
    const rig = await startRig(cc4001);
    rig.isCut = true;
    rig.poke("@AST:0\r");
    rig.poke("@REP:5\r");
    rig.isCut = false;
    rig.advance(31_000);
    expect(rig.state).toMatchObject({ status_feedback: "F", repeat: "all" });
  });

  test("is switched on again after power-on, once the unit has woken", async () => {
    const rig = await startRig(cc4001);
    rig.set("power", "OFF");
    rig.set("power", "ON");
    rig.advance(2000);
    const at = rig.sent.indexOf("@PWR:2\r");
    expect(rig.sent[at + 1]).toBe("@AST:F\r");
    expect(rig.sentAt[at + 1] - rig.sentAt[at]).toBeGreaterThanOrEqual(1000);
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
  });

  test("that is refused leaves the unit online, read every 30 seconds", async () => {
    const rig = await startRig(cc4001, { waitFor: "nothing" });
    rig.always("@AST:F\r", "@\x15\r");
    rig.advance(5000);
    rig.isCut = true;
    rig.poke("@REP:5\r");
    rig.isCut = false;
    rig.advance(30_000);
    expect([rig.isOnline, rig.state.repeat]).toEqual([true, "all"]);
    expect(rig.log.lines.join()).toContain("refuses to report changes");
  });

  test("a dead unit goes offline within a minute", async () => {
    const rig = await startRig(cc4001);
    rig.isCut = true;
    rig.advance(60_000);
    expect(rig.isOnline).toBe(false);
  });
});

describe("answers", () => {
  test("NAK is a refusal, and is not resent", async () => {
    const rig = await startRig(cc4001);
    rig.script("@DSC:4\r", "@\x15\r\n");
    expect(rig.set("disc", 4)).toMatchObject({ code: "refused", wire: ["@DSC:4\r", "@DSC:?\r"] });
    rig.set("power", "OFF");
    expect(rig.set("play").error).toContain("standby");
  });

  test("ACK confirms, but the state is what the unit then says", async () => {
    const rig = await startRig(cc4001);
    rig.script("@REP:2\r", "@\x06\r");
    expect(rig.set("repeat", "one")).toMatchObject({ status: "confirmed", wire: ["@REP:2\r", "@REP:?\r"] });
    expect(rig.state.repeat).toBe("off");
  });

  test.each([
    ["a bare ACK", "next", "PRESS", "@GOT:0\r", "\x06", 1],
    ["another status", "next", "PRESS", "@GOT:0\r", "@TIM:00001\r", 1],
    ["silence", "key", "open_close", "@TRY:0\r", undefined, 1],
    ["silence", "next_disc", "PRESS", "@DSC:6\r", undefined, 1],
    ["silence", "program_add", "3", "@PRG:30003\r", undefined, 1],
    ["silence", "tray", "open", "@TRY:1\r", undefined, 2, ["@TRY:?\r"]],
  ])("%s after %s %s is a time-out", async (_, name, value, bytes, reply, writes, readBack = []) => {
    const rig = await startRig(cc4001);
    rig.always(bytes, reply);
    expect(rig.set(name, value)).toMatchObject({
      code: "timeout",
      wire: [...Array(writes).fill(bytes), "@AST:?\r", ...readBack],
    });
  });

  test("the old value does not confirm a command", async () => {
    const rig = await startRig(cc4001);
    rig.always("@REP:2\r", "@REP:1\r");
    expect(rig.set("repeat", "one")).toMatchObject({ code: "refused", error: expect.stringContaining("still off") });
    rig.advance(2000);
    rig.script("@PMD:3\r", "@PMD:1\r");
    expect(rig.set("play")).toMatchObject({ code: "refused", wire: ["@PMD:3\r", "@PMD:?\r"] });
  });

  test.each([
    ["@REP:1\r@REP:2\r", "confirmed", []],
    ["@REP:1\r@\x15\r", "failed", ["@REP:?\r"]],
  ])("a pushed old value does not hide the answer in %j", async (reply, status, readBack) => {
    const rig = await startRig(cc4001);
    rig.script("@REP:2\r", reply);
    expect(rig.set("repeat", "one")).toMatchObject({ status, wire: ["@REP:2\r", ...readBack] });
  });

  test("a status that follows late confirms", async () => {
    const rig = await startRig(cc4001);
    rig.advance(2000);
    rig.script("@PMD:3\r", "@PMD:1\r");
    setTimeout(() => rig.hear("@PMD:3\r"), 1500);
    expect(rig.set("play").status).toBe("confirmed");
  });

  test("the tray's result comes when it has arrived", async () => {
    const rig = await startRig(cc4001);
    const { status, answers } = rig.set("tray", "open");
    expect([status, answers[0], rig.state.tray]).toEqual(["confirmed", "@TRY:0\r", "open"]);
  });

  test("a carousel that ends at another disc is a refusal", async () => {
    const rig = await startRig(cc4001);
    rig.script("@DSC:4\r", "@DSC:0\r");
    expect(rig.set("disc", 4).error).toContain("disc is still 1");
  });

  test("standby on the way to a disc is given as the reason", async () => {
    const rig = await startRig(cc4001);
    setTimeout(() => rig.device.mailbox.set([["power", "OFF"]]), 100);
    expect(rig.set("disc", 4).error).toContain("standby");
  });

  test("a disc, a track and play go in one message", async () => {
    const rig = await startRig(cc4001);
    rig.device.mailbox.set(Object.entries({ disc: 3, track: 17, play: "PRESS" }));
    rig.advance(5000);
    expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "confirmed", "confirmed"]);
    expect(rig.state).toMatchObject({ disc: 3, track: 17, track_count: 18, playback: "playing" });
    expect(rig.unit.violations).toEqual([]);
  });
});

test("facts that the new disc shares with the old are asked for, since they are not pushed", async () => {
  const rig = await startRig(cc4001);
  expect(rig.hear("@KOD:Z\r@KOD:1\r")).toMatchObject({ track: null, track_count: null, elapsed: null });
  rig.advance(1000);
  expect(rig.state).toMatchObject({ track: 1, track_count: 15, elapsed: 0 });
});

test("the time moves to the property of the time mode", async () => {
  const rig = await startRig(cc4001);
  rig.set("time_mode", "Remain");
  expect(rig.state).toMatchObject({ elapsed: null, remaining: 180 });
});

test("a program is built, recalled entry by entry, and can be full", async () => {
  const rig = await startRig(cc4001);
  expect(rig.set("program_add", { disc: 2, track: 5 }).answers[0]).toBe("@PRG:012005\r");
  expect(rig.set("program_add", { track: "all" }).answers[0]).toBe("@PRG:021ALL\r");
  expect([1, 2, 3].map(() => rig.set("recall").answers[0])).toEqual([
    "@RCL:012005\r",
    "@RCL:021ALL\r",
    "@RCL:---END\r",
  ]);
  for (let entry = 3; entry <= 30; entry++) rig.set("program_add", "1");
  expect(rig.set("program_add", "1")).toMatchObject({
    answers: ["@PRG:---FUL\r"],
    error: "The unit refused: the program is full.",
  });
});

describe("the simulator", () => {
  async function alone(layers: string) {
    const rig = await startRig(cc4001);
    rig.isCut = true;
    rig.poke(`@AST:${layers}\r`);
    return rig;
  }

  test.each([
    ["@PMD:3\r", "@PMD:3\r"],
    ["@PMD:2\r", "@\x15\r"],
    ["@GOT:0\r", "@\x06\r"],
    ["@NUM:5\r", "@\x06\r"],
    ["@TRK:00012\r", "@TRK:1012\r"],
    ["@TRK:00016\r", "@\x15\r"],
    ["@DSC:6\r", "@DSC:0\r"],
    ["@PWR:0\r", "@PWR:1\r"],
    ["@REP:0\r", "@REP:2\r"],
    ["@RDM:0\r", "@RDM:2\r"],
    ["@PRG:0\r", "@PRG:1\r"],
    ["@REP:3\r", "@\x15\r"],
    ["@AST:G\r", "@\x15\r"],
    ["@GOT:?\r", "@\x15\r"],
    ["@XYZ:?\r", "@\x15\r"],
    ["hello\r", "@\x15\r"],
  ])("answers %j with %j", async (command, answer) => {
    expect((await alone("0")).poke(command)).toEqual([answer]);
  });

  test.each([
    ["1", "PMD TNO"],
    ["2", "ATN DSC KOD"],
    ["4", "TRK"],
    ["8", "TIM"],
  ])("with AST:%s pushes %s", async (layers, names) => {
    const rig = await alone(layers);
    rig.poke("@PMD:3\r");
    const pushed = rig.poke("@DSC:2\r", 5000).slice(1);
    expect([...new Set(pushed.map((line) => line.slice(1, 4)))].sort().join(" ")).toBe(names);
  });

  test("drops a partial command, and counts one that comes too early", async () => {
    const rig = await alone("0");
    rig.poke("@REP:", 600);
    expect(rig.poke("2\r")).toEqual(["@\x15\r"]);
    rig.poke("@PWR:?\r@TRY:?\r");
    expect(rig.unit.violations).toHaveLength(1);
  });
});
