import { describe, expect, test } from "vitest";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import dsd300 from "../../../src/drivers/denon/models/denon-dsd300.js";
import { startRig } from "../../support/rig.js";

describe("a command", () => {
  test("is written in the same tick, and confirmed by its echo alone", async () => {
    const rig = await startRig(x4200w);
    const from = rig.sent.length;
    rig.device.mailbox.set([["volume", 45]]);
    expect(rig.sent.slice(from)).toEqual(["MV45\r"]);
    rig.settle();
    expect([rig.sent.slice(from), rig.results]).toMatchObject([["MV45\r"], [{ status: "confirmed" }]]);
  });

  test("without an echo is read back", async () => {
    const rig = await startRig(x4200w);
    rig.script("SLP030\r");
    rig.script("SLP?\r", "SLP030\r");
    expect(rig.set("sleep_timer", 30)).toMatchObject({ status: "confirmed", wire: ["SLP030\r", "SLP?\r"] });
  });

  test("may be confirmed by an event nearly 5 s later, and leaves the wire to others meanwhile", async () => {
    const rig = await startRig(x4200w);
    rig.script("SICD\r");
    rig.device.mailbox.set([["source", "CD"]]);
    rig.advance(1000);
    rig.device.mailbox.set([["mute", "ON"]]);
    expect(rig.sent.at(-1)).toBe("MUON\r");
    rig.advance(3900);
    rig.hear("SICD\r");
    expect(rig.results).toMatchObject([
      { property: "mute", status: "confirmed" },
      { property: "source", status: "confirmed" },
    ]);
  });

  test("is refused, and not resent, when the unit keeps to another value", async () => {
    const rig = await startRig(x4200w);
    rig.set("volume", 60);
    rig.script("MV70\r", "MV60\rMVMAX 70\r");
    expect(rig.set("volume", 70)).toMatchObject({
      code: "refused",
      error: "The unit refused: volume is still 60.",
      wire: ["MV70\r", "MV?\r", "MV?\r"],
    });
  });

  test("is not confirmed by what was known before it", async () => {
    const rig = await startRig(x4200w);
    rig.isCut = true;
    expect(rig.set("mute", "OFF").code).toBe("timeout");
  });

  test.each([
    ["effect_level", 5, "PSEFF 05\r"],
    ["remote_lock", "ON", "SYREMOTE LOCK ON\r"],
    ["tuner_preset_store", 3, "TPANMEM03\r"],
  ])("for %s that a live unit ignores altogether is refused", async (name, value, line) => {
    const rig = await startRig(x4200w);
    const before = rig.state[name];
    rig.always(line);
    rig.always("PSEFF ?\r");
    expect(rig.set(name, value)).toMatchObject({ code: "refused", error: expect.stringContaining("ignored") });
    expect(rig.state[name]).toBe(before);
  });

  test("in standby is refused with that reason", async () => {
    const rig = await startRig(x4200w);
    rig.set("system_power", "OFF");
    expect(rig.set("volume", 10).error).toBe("The unit refused: it is in standby.");
    expect(rig.set("zone2_volume", 10).error).toMatch(/zone2_volume is still \d+, and it is in standby/);
  });

  test("to store a network preset waits for NSCOK, not for its echo", async () => {
    const rig = await startRig(x4200w);
    expect(rig.set("network_preset_store", 4)).toMatchObject({ status: "confirmed", wire: ["NSC04\r", "NSH\r"] });
    rig.advance(500);
    expect(rig.state.network_presets).toContainEqual({ number: 4, name: "Station 4" });
    rig.script("NSC05\r", "NSC05\r");
    expect(rig.set("network_preset_store", 5).code).toBe("refused");
  });

  test.each([
    [10, "PSDEL 009\r"],
    [64, "PSDEL 060\r"],
    [66, "PSDEL 070\r"],
  ])("rounds an effect delay of %i to the unit's steps", async (delay, line) => {
    const rig = await startRig(x4200w);
    expect(rig.set("effect_delay", delay)).toMatchObject({ status: "confirmed", wire: [line] });
  });

  test("gives a zone whole volume steps", async () => {
    const rig = await startRig(x4200w);
    expect(rig.set("zone2_volume", 35.4).wire).toEqual(["Z235\r"]);
  });

  test.each([
    ["system_power", "ON", "PWON\r"],
    ["zone2_power", "ON", "Z2ON\r"],
    ["raw", "PWON", "PWON\r"],
  ])("waits a second after %s %s", async (name, value, line) => {
    const rig = await startRig(x4200w, { allow_raw: true });
    rig.set("system_power", "OFF");
    const from = rig.sent.length;
    rig.device.mailbox.set([
      [name, value],
      ["volume", 20],
    ]);
    rig.advance(15_000);
    expect(rig.sent.slice(from, from + 2)).toEqual([line, "MV20\r"]);
    expect(rig.sentAt[from + 1] - rig.sentAt[from]).toBeGreaterThanOrEqual(1000);
    expect([rig.state.volume, rig.unit.violations]).toEqual([20, []]);
  });
});

describe("a step", () => {
  test("is confirmed by a new value, or by the same one at the end of its range", async () => {
    const rig = await startRig(x4200w);
    rig.set("volume", 97.5);
    for (const _ of ["moves", "stays"]) {
      expect(rig.set("volume_up")).toMatchObject({ status: "confirmed", wire: ["MVUP\r"] });
      expect(rig.state.volume).toBe(98);
    }
  });

  test("is never resent, and a report of the old value does not confirm it", async () => {
    const rig = await startRig(x4200w);
    rig.set("volume", 40);
    rig.script("MVUP\r", "MV40\r");
    expect(rig.set("volume_up")).toMatchObject({ code: "refused", wire: ["MVUP\r", "MV?\r", "MV?\r"] });
  });

  test("of a value that was never reported counts as sent", async () => {
    const rig = await startRig(x4200w, { waitFor: "nothing" });
    rig.always("PSEFF ?\r");
    rig.advance(15_000);
    rig.script("PSEFF UP\r");
    expect(rig.set("effect_level_up").status).toBe("sent");
  });

  test.each(["volume", "zone2_volume", "zone3_volume"])("of %s stops at max_volume", async (name) => {
    const rig = await startRig(x4200w, { max_volume: 50 });
    rig.set(name, 48);
    for (let presses = 0; presses < 8; presses++) rig.device.mailbox.set([[`${name}_up`, "PRESS"]]);
    rig.advance(2000);
    expect([rig.state[name], rig.unit.simulator.state()[name]]).toEqual([50, 50]);
  });
});

describe("max_volume on a slow link", () => {
  const cases = [
    [x4200w, "volume", 48, 50],
    [x4200w, "zone2_volume", 46, 50],
    [dra100, "volume", -24, -20],
    [dsd300, "volume", 63, 71],
  ].flatMap(([model, ...rest]) => [400, 1200].map((delay) => [model.id, delay, model, ...rest]));

  test.each(cases)("holds on %s with %d ms of delay", async (_id, delay, model, name, start, limit) => {
    const rig = await startRig(model, { max_volume: limit });
    rig.set(name, start);
    const { simulator } = rig.unit;
    const receive = simulator.receive.bind(simulator);
    let highest = start;
    simulator.receive = (bytes) =>
      setTimeout(() => {
        receive(bytes);
        highest = Math.max(highest, simulator.state()[name]);
      }, delay);
    for (let presses = 1; presses <= 40; presses++) {
      rig.device.mailbox.set([[`${name}_${presses % 7 === 0 ? "down" : "up"}`, "PRESS"]]);
      rig.advance(300);
    }
    rig.advance(10_000);
    expect([highest, rig.results.filter(({ status }) => status === "failed")]).toEqual([limit, []]);
  });

  test("takes no credit for a lower volume that is lost on the way", async () => {
    const rig = await startRig(x4200w, { max_volume: 50 });
    rig.set("volume", 50);
    rig.always("MV20\r");
    rig.device.mailbox.set([["volume", 20]]);
    expect([rig.set("volume_up").code, rig.unit.simulator.state().volume]).toEqual(["over_limit", 50]);
  });

  test("one report confirms one step", async () => {
    const rig = await startRig(x4200w);
    rig.set("volume", 40);
    rig.always("MVUP\r");
    rig.results.length = 0;
    for (const _ of [1, 2]) rig.device.mailbox.set([["volume_up", "PRESS"]]);
    rig.advance(1500);
    rig.hear("MV405\r", "MV405\r");
    expect(rig.results).toMatchObject([{ status: "confirmed" }]);
    rig.hear("MV41\r");
    expect(rig.results).toHaveLength(2);
  });

  test("a step on the DSD counts from the level that a waiting volume rounds up to", async () => {
    const rig = await startRig(dsd300, { max_volume: 20 });
    rig.device.mailbox.set([["volume", 12]]);
    expect(rig.set("volume_up").error).toContain("to 23");
  });
});

describe("a value that has stopped being true", () => {
  test.each([
    [x4200w, "SICD\r", "SSINFAISSIG ?\r", "SSINFAISFSV ?\r"],
    [dra100, "SIANALOGIN\r", "SSFMT?\r", "SSFMT?\r"],
  ])("is the format of the last input, or of the time before standby (%#)", async (model, change, ...queries) => {
    const rig = await startRig(model);
    const { audio_format, sample_rate } = rig.state;
    expect(sample_rate).toBeGreaterThan(0);
    rig.set("power", "OFF");
    expect(rig.state).toMatchObject({ audio_format: null, sample_rate: null });
    rig.set("power", "ON");
    rig.advance(15_000);
    expect(rig.state).toMatchObject({ audio_format, sample_rate });
    for (const query of queries) rig.always(query);
    rig.hear(change);
    rig.advance(5000);
    expect(rig.state).toMatchObject({ audio_format: null, sample_rate: null });
  });

  test("is a running sleep timer after standby", async () => {
    const rig = await startRig(x4200w);
    expect(rig.hear("SLP030\r", "PWSTANDBY\r")).toMatchObject({ sleep_timer: null, zone2_sleep_timer: 0 });
  });

  test("is the name of the last station", async () => {
    const rig = await startRig(x4200w);
    rig.set("source", "Tuner");
    expect([rig.state.tuner_station_name, rig.hear("TFAN009950\r").tuner_station_name]).toEqual(["TEST FM", null]);
  });
});

describe("reading", () => {
  test("begins with the values that matter most, and leaves service commands alone", async () => {
    const rig = await startRig(x4200w, { allow_dangerous: true });
    expect(rig.sent.slice(0, 8).join("")).toBe("PW?\rPW?\rZM?\rMV?\rMU?\rSSFUN ?\rSSSOD ?\rSI?\r");
    rig.device.mailbox.refresh();
    rig.advance(600_000);
    expect(rig.sent.filter((line) => /^(RM|UG)/.test(line))).toEqual([]);
  });

  test("remote maintenance is opt-in", async () => {
    const rig = await startRig(x4200w);
    expect(rig.set("remote_maintenance", "ON")).toMatchObject({ code: "not_allowed", wire: [] });
  });

  test("loses no time on queries that get no answer", async () => {
    const rig = await startRig(x4200w, { waitFor: "nothing" });
    for (const { address } of Object.values(x4200w.properties)) {
      if (/^(PS|PV|VS|SS)/.test(address.query ?? "")) rig.always(`${address.query}\r`);
    }
    rig.advance(20_000);
    const queries = new Set(rig.sent).size;
    const gaps = rig.sentAt.slice(1, queries).map((time, at) => time - rig.sentAt[at]);
    // The line rests after each 14.
    expect(gaps).toEqual(gaps.map((_, at) => (at % 14 === 13 ? 150 : 50)));
    expect(rig.state).toMatchObject({ contrast: null, eco_mode: "Off" });
    expect(rig.device.counters.connections).toBe(1);
  });

  test("asks again for a setting that was missing once the sound mode changes", async () => {
    const rig = await startRig(x4200w, { waitFor: "nothing" });
    rig.script("PSEFF ?\r", ...Array(4));
    rig.advance(120_000);
    expect(rig.state.effect_level).toBeNull();
    rig.set("sound_mode", "Rock Arena");
    expect(rig.state.effect_level).toBe(1);
  });

  test("repeats a lost query for a value that the unit is known to have", async () => {
    const rig = await startRig(x4200w);
    rig.script("PSBAS ?\r");
    expect(rig.get("bass")).toMatchObject({ failure: undefined, wire: ["PSBAS ?\r", "PSBAS ?\r"] });
  });

  test("follows the sleep timer only while it runs", async () => {
    const rig = await startRig(x4200w);
    rig.set("sleep_timer", 3);
    rig.advance(125_000);
    expect(rig.state.sleep_timer).toBeLessThan(3);
    rig.advance(60_000);
    expect(rig.state).toMatchObject({ sleep_timer: 0, power: "OFF" });
    const from = rig.sent.length;
    rig.advance(300_000);
    expect(new Set(rig.sent.slice(from))).toEqual(new Set(["PW?\r"]));
  });

  test("goes offline when the unit falls silent", async () => {
    const rig = await startRig(x4200w);
    rig.isCut = true;
    rig.advance(40_000);
    expect(rig.isOnline).toBe(false);
  });
});
