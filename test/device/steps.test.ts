import { describe, expect, test } from "vitest";
import { isLimited } from "../../src/model/index.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { startRig } from "../support/rig.js";

test("steps that a unit accepts long before it shows them are counted", async () => {
  const rig = await startRig(await loadBuiltIn("sony-bravia"), { max_volume: 21 });
  rig.set("volume", 19);
  rig.unit.setHabits({ acts_late: 900 });
  for (let press = 0; press < 15; press++) {
    rig.device.mailbox.set([["volume_up", "PRESS"]]);
    rig.advance(100);
  }
  rig.advance(5000);
  expect([rig.unit.simulator.state().volume, rig.state.volume]).toEqual([21, 21]);
});

test("a step that was lost stops counting once the volume has been read after its time", async () => {
  const rig = await startRig(await loadBuiltIn("sony-bravia"), { max_volume: 20 });
  rig.set("volume", 19);
  rig.script("*SCIRCC0000000000000030\n", "*SAIRCC0000000000000000\n");
  expect([rig.set("volume_up").status, rig.set("volume_up").code]).toEqual(["confirmed", "over_limit"]);
  rig.advance(3000);
  expect([rig.set("volume_up").status, rig.state.volume]).toEqual(["confirmed", 20]);
});

test.each([
  ["a mute", (rig) => rig.device.mailbox.set([["mute", "ON"]]), "not_allowed"],
  ["a turn of the knob", (rig) => rig.hear("Z1VOL-30;"), "over_limit"],
])("%s stops a step that is waiting out the gap after its reading", async (_, interfere, code) => {
  const rig = await startRig(await loadBuiltIn("anthem-mrx-x20"), { max_volume: -30 });
  rig.set("volume", -50);
  const from = rig.results.length;
  rig.device.mailbox.set([["volume_up", "PRESS"]]);
  rig.advance(20);
  expect(rig.sent.at(-1)).toBe("Z1VOL?;");
  interfere(rig);
  rig.advance(2000);
  expect([
    rig.results.slice(from).find(({ property }) => property === "volume_up").code,
    rig.sent.includes("Z1VUP01;"),
  ]).toEqual([code, false]);
});

test.each(await loadAllBuiltIn())("each settable volume of $id has both steps, and each step its volume", (model) => {
  const volumes = [...model.exposed].filter(([, property]) => property.isVolume && property.writable);
  for (const [name] of volumes) {
    expect(["up", "down"].map((way) => model.steps.get(`${name}_${way}`)?.get("PRESS"))).toMatchObject([
      { volume: name, direction: 1 },
      { volume: name, direction: -1 },
    ]);
  }
  const unbound = [...model.steps].filter(([, steps]) => [...steps.values()].some(({ volume }) => !volume));
  expect([...model.exposed.values()].some(isLimited) ? unbound.map(([name]) => name) : []).toEqual([]);
});

describe("a volume with no step of its own", () => {
  async function monoprice() {
    const rig = await startRig(await loadBuiltIn("monoprice-10761"), { max_volume: 34 });
    rig.set("zone1_power", "ON");
    rig.set("zone1_volume", 30);
    return rig;
  }

  test("is stepped from the newest value that was asked for, up to the limit", async () => {
    const rig = await monoprice();
    rig.device.mailbox.set([["zone1_volume", 4]]);
    rig.device.mailbox.set([["zone1_volume_down", "PRESS"]]);
    rig.advance(5000);
    expect([rig.sent.findLast((line) => line.includes("VO")), rig.state.zone1_volume]).toEqual(["<11VO03\r", 3]);
    for (let press = 0; press < 40; press++) rig.device.mailbox.set([["zone1_volume_up", "PRESS"]]);
    rig.advance(30_000);
    expect([rig.state.zone1_volume, rig.results.filter(({ code }) => code === "over_limit").length]).toEqual([34, 9]);
  });

  test("is read first, so that a step down from an old value is never loud", async () => {
    const rig = await monoprice();
    rig.poke("<11VO05\r");
    expect(rig.set("zone1_volume_down").wire).toContain("<11VO04\r");
  });

  test("is not stepped from a value that failed, nor while it cannot be read", async () => {
    const rig = await monoprice();
    rig.set("zone1_volume", 5);
    rig.advance(30_000);
    rig.script("<11VO33\r", "\r\nCommand Error.\r\n#");
    expect(rig.set("zone1_volume", 33).code).toBe("refused");
    expect(rig.set("zone1_volume_up").wire).toContain("<11VO06\r");
    rig.always("?11\r", "\r\nCommand Error.\r\n#");
    expect(rig.set("zone1_volume_down")).toMatchObject({
      code: "invalid_value",
      error: expect.stringContaining("unknown"),
    });
  });
});

test.each([
  [40, 1],
  [undefined, 0],
])("an Arcam's fixed gain under a max_volume of %s draws %d warning", async (max_volume, count) => {
  const rig = await startRig(await loadBuiltIn("arcam-sa30"), { max_volume });
  expect(rig.set("processor_mode_input", "CD").status).toBe("confirmed");
  expect(rig.log.lines.filter((line) => line.includes("plays at a fixed gain"))).toHaveLength(count);
});
