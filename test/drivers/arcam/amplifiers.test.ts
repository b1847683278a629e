import { expect, test } from "vitest";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { startRig } from "../../support/rig.js";

const start = async (name, settings = { allow_dangerous: true }) => startRig(await loadBuiltIn(name), settings);

/** Command, length and data, as Arcam's documents give them. They are sent in this order to one unit. */
const COMMANDS = {
  SA20: [
    ["volume", 45, "0D 01 2D"],
    ["mute", "ON", "0E 01 00"],
    ["source", "SAT", "1D 01 08"],
    ["balance", -3, "3B 01 83"],
    ["auto_standby", 60, "58 01 02"],
    ["processor_mode_input", "CD", "5B 01 06"],
    ["dac_filter", "Apodizing", "61 01 06"],
    ["key", "phono", "08 02 10 75"],
    ["friendly_name", "sa20", "53 04 53 41 32 30"],
    ["ip_address", "192.0.2.4", "54 04 C0 00 02 04"],
    ["power", "OFF", "00 01 00"],
  ],
  ST60: [
    ["volume_up", "PRESS", "0D 01 F1"],
    ["source", "DIG2", "1D 01 02"],
    ["source", "NET/USB", "1D 01 05"],
    ["play", "PRESS", "08 02 15 35"],
    ["next", "PRESS", "08 02 15 20"],
    ["auto_standby", 60, "58 01 03"],
    ["fixed_volume", "ON", "5C 01 01"],
    ["maximum_volume", 45, "66 01 2D"],
    ["dark_mode", "ON", "68 01 01"],
  ],
  PA720: [
    ["mute", "ON", "0E 01 00"],
    ["auto_standby", 20, "58 01 01"],
    ["power", "OFF", "00 01 00"],
    ["power", "ON", "00 01 01"],
  ],
};

test.each(Object.entries(COMMANDS))("the commands of the %s", async (name, commands) => {
  const rig = await start(name);
  for (const [property, value, bytes] of commands) {
    const { status, wire } = rig.set(property, value);
    expect([property, status, wire[0]]).toEqual([property, "confirmed", `21 01 ${bytes} 0D`]);
  }
  expect(rig.unit.violations).toEqual([]);
});

test.each([
  ["SA10", "source", "1D 01 F0", "1D 00 01 13", "PVR"],
  ["SA10", "firmware", "04 01 F0", "04 00 02 03 07", "3.7"],
  ["ST60", "display_brightness", "01 01 F0", "01 00 01 03", "Dark Mode"],
  ["PA720", "lifter_temperature_2", "56 01 F1", "56 00 02 F1 4B", 75],
  ["PA720", "output_temperature_2", "57 01 F1", "57 00 01 4B", 75],
  ["PA720", "timeout_counter", "55 01 F0", "55 00 02 38 40", 14_400],
  ["PA240", "amplifier_mode", "61 01 F0", "61 00 01 01", "Bridged"],
])("the %s gives its %s", async (name, property, query, answer, value) => {
  const rig = await start(name);
  rig.script(`21 01 ${query} 0D`, `21 01 ${answer} 0D`);
  expect(rig.get(property).value).toBe(value);
});

test.each([
  ["SA10", "dac_filter", "Brick Wall", "invalid_value"],
  ["SA20", "friendly_name", "A-B", "invalid_value"],
  ["PA410", "friendly_name", "A", "unknown_property"],
  ["ST60", "fixed_volume", "ON", "not_allowed"],
  ["ST60", "key", "volume_up", "over_limit"],
])("the %s is not sent %s %s", async (name, property, value, code) => {
  const rig = await start(name, name === "ST60" ? { max_volume: 30 } : {});
  expect(rig.set(property, value)).toMatchObject({ code, wire: [] });
});

test("the ST60's serial port is faster than the others'", async () => {
  expect((await loadBuiltIn("ST60")).serial.baud).toBe(115_200);
});

test.each([
  ["JBL SA750", "SA750"],
  ["arcam-pa-series", "PA240"],
])("a simulated %s calls itself %s", async (name, model) => {
  expect((await start(name)).state.model).toBe(model);
});
