import { readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { describeModel } from "../../src/device/description/model-description.js";
import { groupsOf, isPlayer } from "../../src/device/description/players.js";
import { Device } from "../../src/device/device.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { relative, rigOf } from "../model-files/files.js";
import { recordingLog } from "../support/log.js";
import { settingsFor } from "../support/rig.js";
import { unit } from "./literal.js";

const IDS = readdirSync("src/model-files/library").flatMap((file) => /(.*)\.yaml$/.exec(file)?.[1] ?? []);

test.each(IDS)("%s says what it rests on, can be probed for, and keeps to max_volume", async (id) => {
  const model = await loadBuiltIn(id);
  expect([model.basis, model.notes.behaviour[0], model.driver.detect]).toEqual([
    "reports",
    expect.stringMatching(/^The table rests on/),
    expect.any(Function),
  ]);
  const volumes = [...model.exposed].filter(([, { isVolume }]) => isVolume);
  expect(volumes.length === 0).toBe(["pjlink", "jvc-dila"].includes(id));
  if (volumes.length === 0) return;
  const limit = Math.round(volumes[0][1].max - 5);
  const rig = await unit(id, { max_volume: limit });
  for (const [name] of volumes) {
    expect([rig.set(name, limit).status, rig.set(name, limit + 1).code], name).toEqual(["confirmed", "over_limit"]);
    if (model.exposed.has(`${name}_up`)) expect(rig.set(`${name}_up`).code, name).toBe("over_limit");
  }
});

test.each(["onkyo-iscp", "epson-escvp21", "jvc-dila"])(
  "%s works on its serial port behind a device server",
  async (id) => {
    const rig = await unit(id, { link: "serial" });
    rig.device.stop();
    const device = new Device(settingsFor(rig.model), recordingLog());
    onTestFinished(() => device.stop());
    device.start({ ...memoryConnector(await SimulatedUnit.create(rig.model, "serial")), kind: "tcp" });
    rig.advance(30_000);
    expect([device.counters.connections, device.state.get("source")]).toEqual([1, rig.state.source]);
  },
);

test.each(IDS)("%s has a player with its power and its inputs", async (id) => {
  const [player] = groupsOf(describeModel(await loadBuiltIn(id))).filter(isPlayer);
  expect(Object.keys(player.controls)).toEqual(expect.arrayContaining(["power", "source"]));
});

test("a file extends one with its forms, options and logins", async () => {
  const added = ["blank_screen: { type: select, command: 2BLNK, values: { Blue: 1, Black: 2 } }"];
  const projector = await rigOf(relative("pjlink", added, "remove: freeze"), { options: { password: "abc" } });
  expect(projector.set("blank_screen", "Black")).toMatchObject({
    status: "confirmed",
    wire: ["%2BLNK 2\r", "%2BLNK ?\r"],
  });

  const file = relative("onkyo-iscp", ["volume: { max: 80 }", "source: { values: { Radio: 28 } }"], "remove: zone4_*");
  const receiver = await rigOf(file, { link: "serial", options: { volume_steps: "half" } });
  expect([receiver.set("volume", 80).wire[0], receiver.set("volume", 81).status]).toEqual(["!1MVLA0\r", "rejected"]);
  expect([receiver.set("source", "Radio").wire[0], receiver.model.exposed.has("zone4_volume")]).toEqual([
    "!1SLI28\r",
    false,
  ]);
});

test("a file's zone_properties change every inherited zone, and its zones get the inherited ones", async () => {
  const file = 'extends: monoprice-10761\nzones: { garden: "21" }\nzone_properties: { volume: { max: 30 } }';
  const rig = await rigOf(file);
  expect(rig.set("garden_volume", 30).wire[0]).toBe("<21VO30\r");
  expect([rig.set("garden_volume", 31).status, rig.set("zone1_volume", 31).status]).toEqual(["rejected", "rejected"]);
});

test("a file's own property stands, although the model that it extends has since gained one of that name", async () => {
  const own = [
    'tuner_preset: { type: select, command: PRS, values: { Jazz: "01" } }',
    "center_level: { like: sleep_timer, command: CTL }",
  ];
  const rig = await rigOf(relative("onkyo-iscp", own), { link: "serial" });
  expect([rig.set("tuner_preset", "Jazz").wire[0], rig.set("center_level", 20).wire[0]]).toEqual([
    "!1PRS01\r",
    "!1CTL14\r",
  ]);
});
