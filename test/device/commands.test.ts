import { describe, expect, test } from "vitest";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const statuses = (rig) => rig.results.map(({ status }) => status);

describe("results", () => {
  test("a command is sent even when the state already looks that way", async () => {
    const rig = await startRig(amplifier());
    expect(rig.set("mute", "off")).toMatchObject({ value: "OFF", status: "confirmed", wire: ["MUT OFF\r"] });
  });

  test.each([
    ["volum", 1, "unknown_property", 'Did you mean "volume"?'],
    ["constructor", 1, "unknown_property", "has no property"],
    ["temperature", 1, "read_only", "only reported"],
    ["volume", 99, "invalid_value", "0 to 98"],
    ["volume", "", "invalid_value", "not a number"],
    ["source", "AirPlay", "invalid_value", "CD, Blu-ray, NET/USB."],
    ["label", "a\rRESET", "invalid_value", "control character"],
    ["label", "Ωmega", "invalid_value", "ISO 8859-1"],
    ["label", "eleven long", "invalid_value", "1 to 10"],
    ["volume_up", "", "invalid_value", "PRESS"],
    ["factory_reset", "PRESS", "not_allowed", "allow_dangerous"],
    ["raw", "RESET", "not_allowed", "allow_raw"],
  ])("%s %j is rejected as %s", async (name, value, code, words) => {
    const rig = await startRig(amplifier());
    const error = expect.stringContaining(words);
    expect(rig.set(name, value)).toMatchObject({ property: name, status: "rejected", code, error, wire: [] });
    expect(rig.results).toHaveLength(1);
  });

  test("a refusal and a time-out are told apart", async () => {
    const rig = await startRig(amplifier());
    rig.script("BAS 1\r", "ERR\r");
    expect(rig.set("bass", 1)).toMatchObject({ status: "failed", code: "refused" });
    rig.always("BAS 2\r");
    expect(rig.set("bass", 2)).toMatchObject({
      status: "failed",
      code: "timeout",
      wire: ["BAS 2\r", "BAS 2\r", "PWR?\r", "BAS?\r"],
    });
    expect(rig.state.bass).toBe(0);
  });

  test.each([
    ["volume_up", "PRESS", "UP\r", []],
    ["key", "ok", "KEY 1\r", []],
    ["mute", "toggle", "MUT ON\r", ["MUT?\r"]],
  ])("%s %s is not resent after a time-out", async (name, value, line, readBack) => {
    const rig = await startRig(amplifier());
    rig.always(line);
    expect(rig.set(name, value)).toMatchObject({ code: "timeout", wire: [line, "PWR?\r", ...readBack] });
  });

  test("commands for an offline unit fail at once and are never sent later", async () => {
    const rig = await startRig(amplifier());
    rig.isCut = true;
    rig.device.mailbox.set([["bass", 1]]);
    rig.device.mailbox.set([["mute", "ON"]]);
    rig.unit.hangUp();
    rig.until(() => !rig.isOnline);
    rig.device.mailbox.set([["volume", 80]]);
    expect(rig.results.map((result) => result.code)).toEqual(["offline", "offline", "offline"]);
    rig.isCut = false;
    rig.advance(10_000);
    expect(rig.isOnline).toBe(true);
    expect(rig.sent.filter((line) => !line.includes("?"))).toEqual(["BAS 1\r"]);
  });

  test("a password reaches neither a result nor the log", async () => {
    const rig = await startRig(amplifier(), { allow_dangerous: true });
    expect(rig.set("admin_password", "hunter2").wire).toEqual(["PASS hunter2\r"]);
    rig.set("admin_password", "hunter2 is too long");
    rig.set("admin_pasword", "hunter2");
    rig.set("raw", "PASS hunter2");
    expect(JSON.stringify([rig.results, rig.log.lines, rig.state])).not.toContain("hunter2");
  });

  test("a value that cannot be read is published once it is acknowledged", async () => {
    const rig = await startRig(amplifier());
    rig.script("DIM 1\r", "ERR\r");
    rig.set("dimmer", "Bright");
    expect(rig.state.dimmer).toBeNull();
    rig.set("dimmer", "Bright");
    expect(rig.state.dimmer).toBe("Bright");
  });
});

describe("the queue", () => {
  test("while a slider is dragged, only the newest value waits", async () => {
    const rig = await startRig(amplifier());
    const from = rig.sent.length;
    for (const value of [10, 11, 12]) rig.device.mailbox.set([["volume", value]]);
    rig.device.mailbox.set([["volume_level", 0.5]]);
    rig.settle();
    expect(rig.sent.slice(from).filter((line) => !line.includes("?"))).toEqual(["VOL 10\r", "VOL 49\r"]);
    expect(statuses(rig).sort()).toEqual(["confirmed", "confirmed", "superseded", "superseded"]);
    expect(rig.unit.violations).toEqual([]);
  });

  test("steps, keys and toggles are never merged", async () => {
    const rig = await startRig(amplifier());
    for (const name of ["mute", "mute", "mute", "volume_up", "volume_up"]) rig.device.mailbox.set([[name, "toggle"]]);
    rig.settle();
    expect(statuses(rig)).toEqual(Array(5).fill("confirmed"));
    expect(rig.state).toMatchObject({ volume: 30.5, mute: "ON" });
  });

  test("the 101st waiting command is rejected", async () => {
    const rig = await startRig(amplifier());
    for (let count = 0; count < 102; count++) rig.device.mailbox.set([["key", "ok"]]);
    expect(rig.results).toMatchObject([{ status: "rejected", code: "queue_full" }]);
    rig.advance(10_000);
    expect(rig.unit.performed).toHaveLength(101);
  });

  test("a command overtakes the first reading, which takes the important values first", async () => {
    const rig = await startRig(amplifier(), { waitFor: "online" });
    rig.set("key", "ok");
    expect(rig.sent.slice(0, 6)).toEqual(["PWR?\r", "KEY 1\r", "PWR?\r", "VOL?\r", "MUT?\r", "SRC?\r"]);
    expect(rig.sent.at(-1)).toBe("VER?\r");
  });

  test("in one message, power-on goes first and the rest wait for the unit to wake", async () => {
    const rig = await startRig(amplifier());
    rig.set("power", "OFF");
    rig.device.mailbox.set(Object.entries({ source: "blu ray", volume: 40, power: true }), { id: "x1" });
    rig.advance(5000);
    const at = rig.sent.indexOf("PWR ON\r");
    expect(rig.sent.slice(at).filter((line) => !line.includes("?"))).toEqual(["PWR ON\r", "SRC BD\r", "VOL 40\r"]);
    expect(rig.sentAt[at + 1] - rig.sentAt[at]).toBeGreaterThanOrEqual(1000);
    expect(rig.results.slice(1)).toMatchObject(Array(3).fill({ id: "x1", status: "confirmed" }));
  });

  test("in one message, power-off goes last", async () => {
    const rig = await startRig(amplifier());
    rig.device.mailbox.set(Object.entries({ power: "off", volume: 20 }));
    rig.settle();
    expect(rig.results.map(({ property }) => property)).toEqual(["volume", "power"]);
  });
});

describe("max_volume", () => {
  test.each([
    ["volume", 40.5],
    ["volume", 40.3],
    ["volume_db", -39],
    ["zone2_volume", 41],
  ])("rejects %s %s", async (name, value) => {
    const rig = await startRig(amplifier(), { max_volume: 40.4 });
    expect(rig.set(name, value)).toMatchObject({ status: "rejected", code: "over_limit", wire: [] });
  });

  test("volume_level runs from silence to the limit, and is capped at 1", async () => {
    const rig = await startRig(amplifier(), { max_volume: 40.4 });
    expect(rig.set("volume_level", 1).wire[0]).toBe("VOL 40\r");
    expect(rig.hear("VOL=20\r")).toMatchObject({ volume: 20, volume_level: 0.5, volume_db: -60 });
    expect(rig.hear("VOL=60\r")).toMatchObject({ volume: 60, volume_level: 1 });
  });

  test("counts queued steps, of the action and the remote key alike", async () => {
    const rig = await startRig(amplifier(), { max_volume: 40 });
    rig.device.mailbox.set([["volume", 39]]);
    for (let count = 0; count < 3; count++) rig.device.mailbox.set([["volume_up", "PRESS"]]);
    rig.device.mailbox.set([["key", "volume up"]]);
    expect(rig.results).toMatchObject([{ code: "over_limit" }, { code: "over_limit" }]);
    rig.settle();
    expect(rig.state.volume).toBe(40);
  });

  test.each([
    ["OK\rVOL=39.5\r", "confirmed"],
    ["ERR\r", "rejected"],
  ])("at the limit, a step up behind a step down that is answered %j is %s", async (reply, status) => {
    const rig = await startRig(amplifier(), { max_volume: 40 });
    rig.set("volume", 40);
    rig.script("DOWN\r", reply);
    for (const name of ["volume_down", "volume_up"]) rig.device.mailbox.set([[name, "PRESS"]]);
    rig.settle();
    expect(rig.results.at(-1)).toMatchObject({ property: "volume_up", status });
  });

  test("judges a waiting step again when the knob has been turned meanwhile", async () => {
    const rig = await startRig(amplifier(), { max_volume: 40 });
    rig.device.mailbox.set([["key", "ok"]]);
    rig.device.mailbox.set([["volume_up", "PRESS"]]);
    rig.hear("VOL=40\r");
    rig.settle();
    expect(rig.results[1]).toMatchObject({ code: "over_limit" });
    expect(rig.sent).not.toContain("UP\r");
  });

  test("after a step whose effect stays unknown, only steps down pass", async () => {
    const rig = await startRig(amplifier(), { max_volume: 40 });
    rig.always("VOL?\r");
    rig.script("UP\r");
    rig.set("volume_up");
    rig.advance(3000);
    expect(rig.set("volume_up")).toMatchObject({ code: "over_limit", error: expect.stringContaining("unknown") });
    expect(rig.set("volume_down").status).toBe("confirmed");
  });
});
