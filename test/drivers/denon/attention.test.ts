import { describe, expect, test } from "vitest";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import { startRig } from "../../support/rig.js";

/** After `line`, the unit says `first`, hears nothing for `time`, and then obeys `last`. */
function deafAfter(rig, line, { time, first = "", last = "" }) {
  const { simulator } = rig.unit;
  const receive = simulator.receive.bind(simulator);
  let isDeaf = false;
  simulator.receive = (bytes) => {
    if (isDeaf) return;
    if (String(bytes) !== line) return receive(bytes);
    isDeaf = true;
    setTimeout(() => rig.hear(first), 5);
    setTimeout(() => {
      isDeaf = false;
      if (last) receive(Buffer.from(last));
    }, time);
  };
}

describe("a receiver that is deaf while it changes its sound mode", () => {
  test.each([
    ["sound_mode", "Direct", "MSDIRECT\r", "MSSTEREO\r", "confirmed"],
    ["sound_mode", "Movie", "MSMOVIE\r", "MSSTEREO\r", "confirmed"],
    ["sound_mode_next", "PRESS", "MSRIGHT\r", "", "confirmed"],
    ["source", "CD", "SICD\r", "SICD\r", "confirmed"],
    ["quick_select", 2, "MSQUICK2\r", "MSQUICK2\r", "confirmed"],
    ["all_zone_stereo", "ON", "MNZST ON\r", "MNZST ON\r", "confirmed"],
    ["raw", "MSDIRECT", "MSDIRECT\r", "", "sent"],
  ])("gets the volume that follows %s %s", async (name, value, line, first, status) => {
    const rig = await startRig(x4200w, { allow_raw: true });
    deafAfter(rig, line, { time: 4500, first, last: "MSDIRECT\r" });
    rig.device.mailbox.set([[name, value]]);
    expect(rig.set("volume", 20).status).toBe("confirmed");
    expect(rig.results.find(({ property }) => property === name).status).toBe(status);
    expect([rig.unit.simulator.state().volume, rig.device.counters.connections]).toEqual([20, 1]);
  });

  test("is known to listen again when it answers, although its mode stays", async () => {
    const rig = await startRig(x4200w);
    deafAfter(rig, "SICD\r", { time: 900, first: "SICD\r" });
    const start = performance.now();
    rig.device.mailbox.set([["source", "CD"]]);
    expect(rig.set("volume", 20).status).toBe("confirmed");
    expect(rig.sentAt[rig.sent.indexOf("MV20\r")] - start).toBeLessThan(1300);
  });

  test("holds up a mute for 5 s at most", async () => {
    const rig = await startRig(x4200w);
    deafAfter(rig, "MSDIRECT\r", { time: 60_000 });
    rig.device.mailbox.set([["sound_mode", "Direct"]]);
    rig.device.mailbox.set([["mute", "ON"]]);
    rig.advance(4900);
    expect(rig.sent).not.toContain("MUON\r");
    rig.advance(1200);
    expect(rig.sent).toContain("MUON\r");
  });
});

describe("in standby", () => {
  test.each([
    [x4200w, "bass", 2],
    [x4200w, "bass_up", "PRESS"],
    [x4200w, "volume", 20],
    [x4200w, "volume_up", "PRESS"],
    [x4200w, "zone2_volume", 20],
    [x4200w, "sound_mode", "Movie"],
    [x4200w, "network_preset_store", 2],
    [dra100, "volume", -40],
  ])("a refusal takes at most 1.5 s (%#)", async (model, name, value) => {
    const rig = await startRig(model);
    rig.set("power", "OFF");
    rig.results.length = 0;
    rig.device.mailbox.set([[name, value]]);
    rig.advance(1300);
    expect(rig.results).toMatchObject([{ code: "refused", error: expect.stringContaining("standby") }]);
  });

  test("a step from an unknown value is refused too", async () => {
    const rig = await startRig(x4200w, { waitFor: "nothing" });
    rig.poke("PWSTANDBY\r");
    rig.advance(5000);
    expect(rig.set("bass_up").error).toBe("The unit refused: it is in standby.");
  });

  test.each([
    ["power", "ON", "ZMON\r", [4500, "PWON\rZMON\r"]],
    ["source", "CD", "SICD\r", [600, "PWON\r"], [4000, "SICD\r"]],
  ])("%s %s is confirmed late if it wakes the unit", async (name, value, line, ...reports) => {
    const rig = await startRig(x4200w);
    rig.set("power", "OFF");
    rig.script(line);
    for (const query of ["SI?\r", "PW?\r", "ZM?\r"]) rig.always(query);
    for (const [delay, report] of reports) setTimeout(() => rig.hear(report), delay);
    expect(rig.set(name, value).status).toBe("confirmed");
  });
});
