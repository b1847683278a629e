import { expect, test } from "vitest";
import { load, problemsOf } from "../../config/loading.js";
import { faultsOf, relative, rigOf } from "../../model-files/files.js";
import { PID } from "./support.js";

const device = (id: string, keys: string) => `  ${id}: { model: heos, connection: 192.0.2.10, ${keys} }\n`;

test("max_volume is taken only for a speaker", async () => {
  expect((await problemsOf(`devices:\n${device("a", "max_volume: 40")}`)).join()).toContain(
    "heos has no volume to limit",
  );
  const { devices } = await load(`devices:\n${device("a", "max_volume: 40, speaker: true")}`);
  expect(devices[0]).toMatchObject({ max_volume: 40, connection: { port: 1255 } });
});

test("one address may serve several players, but the same one twice gets a warning", async () => {
  const warningsOf = async (other: string) =>
    (await load(`devices:\n${device("a", "")}${device("b", other)}`)).warnings;
  expect(await warningsOf("player: Kitchen")).toEqual([]);
  expect(await warningsOf("name: Again")).toHaveLength(1);
});

test("a model file adds commands and readings, which the simulator serves", async () => {
  const rig = await rigOf(
    relative("heos", [
      "clear_queue: { type: action, command: player/clear_queue }",
      "level: { type: number, min: 1, max: 6, command: player/set_level, query: player/get_level, field: id }",
      "lamp: { type: switch, command: player/set_lamp }",
      "media_type: { type: sensor, query: player/get_now_playing_media, field: type, follows: [playback] }",
    ]),
  );
  expect(rig.set("clear_queue")).toMatchObject({ status: "confirmed", wire: [`heos://player/clear_queue?${PID}\r\n`] });
  expect(rig.set("level", 4).wire[0]).toBe(`heos://player/set_level?${PID}&id=4\r\n`);
  expect(rig.get("level")).toMatchObject({ value: 4, wire: [`heos://player/get_level?${PID}\r\n`] });
  expect(rig.set("lamp", "ON")).toMatchObject({ status: "rejected", wire: [] });
  rig.set("play");
  expect(rig.state.media_type).toBe("song");
});

test.each([
  ["a: { type: action, command: 'player/x?pid=1' }", 'command is "player/x?pid=1"; write it like'],
  ["a: { type: switch, query: player/get_x, field: state }", "needs a command"],
  ["a: { type: sensor, event: x_changed }", "needs a field"],
  ["a: { type: sensor, field: state }", "needs a query or an event"],
])("a model file's %s is a fault", async (property, fault) => {
  expect((await faultsOf(relative("heos", property))).join()).toContain(fault);
});
