import { expect, test } from "vitest";
import { describeWhole } from "../../src/device/description/model-description.js";
import { NO_FACTS } from "../../src/homeassistant/facts.js";
import { playersOf } from "../../src/homeassistant/players.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { settingsFor } from "../support/rig.js";

const described = (model, settings = {}, facts = NO_FACTS) =>
  JSON.parse(JSON.stringify(playersOf(describeWhole(settingsFor(model, settings)), "av2mqtt", facts)));

test("a player offers neither hidden options nor those that are only reported", () => {
  const [main, zone] = described(amplifier(), { sources: { CD: "Discs", "Blu-ray": false } }).players;
  expect(main.commands.select_source).toEqual({
    property: "source",
    options: ["Discs", "NET/USB"],
    passed_over: ["AirPlay"],
  });
  expect(zone).toMatchObject({
    unique_id: "av2mqtt/unit/zone2_media_player",
    object_id: "unit_zone2",
    device: "av2mqtt/unit",
    name: "Zone 2",
    readings: { power: { property: "zone2_power", values: { ON: true, OFF: false } } },
    commands: { turn_off: { property: "zone2_power", value: "OFF" } },
  });
});

test("a bus's television has the active source, and each unit a remote on its own device", async () => {
  const facts = { firmware: {}, places: { "1.0.0.0": "Soundbar" } };
  const { players, remotes } = described(await loadBuiltIn("hdmi-cec"), {}, facts);
  expect(players[0]).toMatchObject({
    device: "av2mqtt/unit_tv",
    readings: { source: { property: "active_source", values: { "1.0.0.0": "Soundbar" } } },
    commands: { select_source: { values: { Soundbar: "1.0.0.0", "2.0.0.0": "2.0.0.0" } } },
  });
  expect(remotes[0]).toMatchObject({ device: "av2mqtt/unit_tv", keypads: { tv_key: expect.arrayContaining(["ok"]) } });
});

test.each([
  ["arcam-d33", {}, ["USB"]],
  ["arcam-hda-series", {}, ["NET", "Bluetooth"]],
  ["arcam-sa30", { "NET/USB": "Streamer" }, ["Streamer"]],
  ["denon-dra-100", { USB: false }, ["Internet Radio", "Music Server", "Bluetooth"]],
  ["arcam-udp411", {}, undefined],
])("the transport of %s works on its own inputs, under their owner's names", async (id, sources, inputs) => {
  expect(described(await loadBuiltIn(id), { sources }).players[0].transport_inputs).toEqual(inputs);
});

test.each([
  ["pjlink", "projector"],
  ["lg-tv", "tv"],
  ["heos", "speaker"],
  ["monoprice-10761", "receiver"],
])("%s is a %s", async (id, deviceClass) => {
  expect(described(await loadBuiltIn(id)).players[0].device_class).toBe(deviceClass);
});

test("each zone's presets are played on that zone's tuner", async () => {
  const [, zone] = described(await loadBuiltIn("arcam-860-series")).players;
  expect(zone.shelves.tuner_preset).toMatchObject({ property: "zone2_tuner_preset", inputs: ["FM", "DAB"] });
});
