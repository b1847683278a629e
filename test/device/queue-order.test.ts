import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { startBus } from "../drivers/cec/support.js";
import { amplifier } from "../support/amplifier.js";
import { type Rig, startRig } from "../support/rig.js";

const receiver = await loadBuiltIn("denon-avr-x1200w");

/** Sends JSON messages at once, and gives their results in the order of the commands, with what was written. */
function send(rig: Rig, ...messages: object[]) {
  const [from, before] = [rig.sent.length, rig.results.length];
  const commands = messages.flatMap((message, id) => Object.keys(message).map((property) => ({ id, property })));
  messages.forEach((message, id) => void rig.device.mailbox.set(Object.entries(message), { id }));
  rig.until(() => rig.results.length === before + commands.length);
  const results = commands.map(({ id, property }) =>
    rig.results.slice(before).find((result) => result.id === id && result.property === property),
  );
  rig.settle();
  const wire = rig.sent.slice(from).filter((bytes) => !bytes.includes("?"));
  return { results, statuses: results.map(({ status }) => status), wire };
}

describe("a waiting value", () => {
  test("is kept for the store behind it", async () => {
    const rig = await startRig(receiver);
    send(rig, { source: "Tuner", tuner_band: "FM" });
    const stations = [88.1, 95.5, 101.3].map((frequency, at) => ({
      tuner_fm_frequency: frequency,
      tuner_preset_store: at + 1,
    }));
    expect(send(rig, ...stations).wire.join("")).toBe(
      "TFAN008810\rTPANMEM01\rTFAN009550\rTPANMEM02\rTFAN010130\rTPANMEM03\r",
    );
  });

  test("is kept for a rebuild that comes on its own topic", async () => {
    const rig = await startRig(await loadBuiltIn("tascam-hs-8"), { allow_dangerous: true });
    const { statuses } = send(rig, { repeat: "all" }, { folder: 2 }, { rebuild: "PRESS" }, { folder: 1 });
    expect(statuses).not.toContain("superseded");
  });

  test.each([
    ["another slider", [{ bass: 1 }, { volume: 10 }, { bass: 2 }], "superseded"],
    ["another input, if it is a volume", [{ volume: 70 }, { source: "CD" }, { volume: 10 }], "superseded"],
    ["another input", [{ bass: 1 }, { source: "CD" }, { bass: 2 }], "confirmed"],
    ["a setting, if it is an input", [{ source: "CD" }, { bass: 1 }, { source: "Blu-ray" }], "confirmed"],
    ["a key", [{ bass: 1 }, { key: "ok" }, { bass: 2 }], "confirmed"],
  ])("with %s in between: %j", async (_, messages, status) => {
    const rig = await startRig(amplifier());
    expect(send(rig, { label: "busy" }, ...messages).statuses[1]).toBe(status);
  });

  test("on, off and on again ends on", async () => {
    const rig = await startRig(amplifier());
    send(rig, { label: "busy" }, { power: "ON" }, { bass: 1 }, { power: "OFF" }, { power: "ON" });
    expect(rig.state.power).toBe("ON");
  });
});

describe("after a part of a JSON command has gone wrong", () => {
  test.each([
    ["was rejected", 200, "rejected"],
    ["has failed", 95.5, "failed"],
  ])("because it %s, a later store is not sent, but a setting is", async (_, frequency, status) => {
    const rig = await startRig(receiver);
    send(rig, { source: "Tuner", tuner_band: "FM" });
    rig.always("TFAN009550\r");
    const { results, wire } = send(rig, { tuner_fm_frequency: frequency, tuner_preset_store: 2, bass: 1 });
    expect(results).toMatchObject([
      { status },
      { status: "rejected", code: "not_allowed", error: expect.stringContaining("tuner_fm_frequency") },
      { status: "confirmed" },
    ]);
    expect(wire).not.toContain("TPANMEM02\r");
  });

  test("a destructive part runs only if it comes earlier", async () => {
    const rig = await startRig(amplifier(), { allow_dangerous: true });
    expect(send(rig, { bass: 99, factory_reset: "PRESS" }).wire).toEqual([]);
    expect(send(rig, { factory_reset: "PRESS", bass: 99 }).wire).toEqual(["RESET\r"]);
  });
});

describe("two quick toggles undo each other", () => {
  test.each(["audio_mute", "tv_power"])("on CEC: %s", async (name) => {
    const rig = await startBus();
    const before = rig.state[name];
    const seen = [];
    rig.device.on("state", (changed, value) => changed === name && seen.push(value));
    expect(send(rig, { [name]: "toggle" }, { [name]: "toggle" }).statuses).toEqual(["confirmed", "confirmed"]);
    expect([seen.length, rig.state[name]]).toEqual([2, before]);
  });

  test("where the unit acknowledges, and is asked only later", async () => {
    const rig = await startRig(await loadBuiltIn("marantz-cc4001"));
    rig.always("@RDM:4\r", "@\x06\r");
    expect(send(rig, { shuffle: "toggle" }, { shuffle: "toggle" }).wire).toEqual(["@RDM:4\r", "@RDM:1\r"]);
  });
});

describe("muting and switching off", () => {
  test.each([
    ["mute", "ON", "MUON\r"],
    ["mute", "toggle", "MUON\r"],
    ["power", "OFF", "ZMOFF\r"],
  ])("%s %s passes steps that the unit ignores, and they are not sent", async (name, value, bytes) => {
    const rig = await startRig(receiver);
    rig.always("MVUP\r");
    for (let press = 0; press < 40; press++) {
      rig.device.mailbox.set([["volume_up", "PRESS"]]);
      rig.advance(100);
    }
    const askedAt = performance.now();
    rig.set(name, value);
    rig.advance(20_000);
    const at = rig.sent.indexOf(bytes);
    expect(rig.sentAt[at] - askedAt).toBeLessThanOrEqual(300);
    expect(rig.sent.slice(at)).not.toContain("MVUP\r");
    const written = rig.sent.filter((line) => line === "MVUP\r").length;
    expect(rig.results).toHaveLength(41);
    expect(rig.results.filter(({ code }) => code === "not_allowed")).toHaveLength(40 - written);
  });

  test("is accepted when the queue is full of steps", async () => {
    const rig = await startRig(amplifier());
    for (let press = 0; press < 101; press++) rig.device.mailbox.set([["key", "volume_down"]]);
    expect(rig.set("mute", "ON")).toMatchObject({ status: "confirmed", wire: ["MUT ON\r"] });
  });

  test("ends a CEC volume that is on its way in steps", async () => {
    const rig = await startBus();
    rig.device.mailbox.set([["audio_volume", 90]]);
    rig.advance(600);
    rig.set("audio_mute", "ON");
    rig.advance(10_000);
    expect(rig.results.map(({ status }) => status)).toEqual(["superseded", "confirmed"]);
    expect(rig.state.audio_mute).toBe("ON");
    expect(rig.state.audio_volume).toBeLessThan(90);
  });

  test("leaves alone the steps of its own message, and unmuting leaves all", async () => {
    const rig = await startRig(amplifier());
    const { wire } = send(
      rig,
      { bass: 1 },
      { volume_down: "PRESS", mute: "ON" },
      { volume_up: "PRESS" },
      { mute: "OFF" },
    );
    expect(wire).toEqual(["BAS 1\r", "DOWN\r", "MUT ON\r", "UP\r", "MUT OFF\r"]);
  });
});
