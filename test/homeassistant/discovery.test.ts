import { hostname } from "node:os";
import { describe, expect, test } from "vitest";
import { describeWhole } from "../../src/device/description/model-description.js";
import { consoleUrlOf } from "../../src/homeassistant/console-url.js";
import { discoveryOf, partsOf } from "../../src/homeassistant/discovery.js";
import { NO_FACTS } from "../../src/homeassistant/facts.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { Topics } from "../../src/mqtt/topics.js";
import { amplifier } from "../support/amplifier.js";
import { settingsFor } from "../support/rig.js";

function payloads(model, settings = {}, base = "av2mqtt", facts = NO_FACTS) {
  const device = describeWhole(settingsFor(model, { allow_raw: true, allow_dangerous: true, ...settings }));
  return [...partsOf(device).values()].map((part) =>
    JSON.parse(JSON.stringify(discoveryOf(model, device, part, new Topics(base), facts))),
  );
}

test("a unit is one device behind the bridge, available when both are", () => {
  const [{ components, ...root }] = payloads(amplifier(), { id: "my-amp", name: "Amp", area: "Den" }, "home/av");
  expect(root).toEqual({
    device: {
      identifiers: ["home/av/my-amp"],
      name: "Amp",
      manufacturer: "Acme",
      model: "Amplifier",
      model_id: "test-amplifier",
      suggested_area: "Den",
      via_device: "home/av/bridge",
    },
    origin: { name: "av2mqtt", sw_version: expect.any(String) },
    availability: [{ topic: "home/av/bridge/state" }, { topic: "home/av/my-amp/availability" }],
    availability_mode: "all",
  });
  expect(components.zone2_power).toEqual({
    platform: "switch",
    name: "Zone 2 power",
    icon: "mdi:power",
    unique_id: "home/av/my-amp/zone2_power",
    object_id: "home_av_my_amp_zone2_power",
    default_entity_id: "switch.home_av_my_amp_zone2_power",
    state_topic: "home/av/my-amp/zone2_power",
    command_topic: "home/av/my-amp/set/zone2_power",
  });
});

test("each kind of property becomes its entity", () => {
  const [{ components }] = payloads(amplifier({ events: ["key"] }), { max_volume: 70 });
  expect(components).toMatchObject({
    volume: {
      platform: "number",
      min: 0,
      max: 70,
      step: 0.5,
      value_template: "{{ value if value | float(70) <= 70 else 'None' }}",
    },
    volume_db: { min: -80, max: -10, unit_of_measurement: "dB", enabled_by_default: false },
    volume_level: { min: 0, max: 1, default_entity_id: "number.unit_volume_level", enabled_by_default: false },
    source: { platform: "select", options: ["CD", "Blu-ray", "NET/USB", "AirPlay"] },
    temperature: { platform: "sensor", device_class: "temperature", entity_category: "diagnostic" },
    label: { platform: "text", max: 10, value_template: "{{ '' if value == 'None' else value }}" },
    volume_up: { platform: "button" },
    event: { platform: "event", event_types: ["key"], state_topic: "av2mqtt/unit/event" },
  });
  expect(Object.keys(components).filter((name) => /raw|factory_reset|password/.test(name))).toEqual([]);
});

test("a receiver's first page has its main zone's controls, and one slider for each zone", async () => {
  const [{ components }] = payloads(await loadBuiltIn("denon-avr-x4200w"));
  const enabled = Object.keys(components).filter((name) => components[name].enabled_by_default !== false);
  expect(enabled).toEqual(expect.arrayContaining(["key", "title", "artist", "album", "bass", "treble", "zone3_power"]));
  expect(enabled).toEqual(expect.arrayContaining(["dynamic_volume", "quick_select", "zone2_mute", "zone3_mute"]));
  expect(enabled.filter((name) => /^(zone\d_)?volume/.test(name))).toEqual(["volume", "zone2_volume", "zone3_volume"]);
});

test("a mixer's zones hang from the mixer, and each links to its page of the console", async () => {
  const facts = { firmware: { "": "1.02" }, places: {}, consoleUrl: "http://192.0.2.1:8090/" };
  const [mixer, zone] = payloads(await loadBuiltIn("denon-dn-500mx"), {}, "av2mqtt", facts);
  expect(mixer.device).toMatchObject({ sw_version: "1.02", configuration_url: "http://192.0.2.1:8090/#/unit" });
  expect(zone.device).toMatchObject({
    via_device: "av2mqtt/unit",
    configuration_url: "http://192.0.2.1:8090/#/unit/zone1",
  });
});

test.each([
  [{ host: "::1" }, "http://[::1]:8090/"],
  [{ host: "0.0.0.0" }, `http://${hostname()}:8090/`],
  [{ host: "0.0.0.0", url: "https://av.example/" }, "https://av.example/"],
  [{ host: "127.0.0.1", enabled: false }, undefined],
])("with web: %j the link is %s", (web, url) => {
  expect(consoleUrlOf({ enabled: true, port: 8090, ...web })).toBe(url);
});

test("a bus's sources take their units' names, with the address where a name alone would not do", async () => {
  const places = { "0.0.0.0": "TV", "1.0.0.0": "Box", "2.0.0.0": "box", "3.0.0.0": "None" };
  const [{ components }] = payloads(await loadBuiltIn("hdmi-cec"), {}, "av2mqtt", { firmware: {}, places });
  expect(components.active_source.options).toEqual([
    "TV",
    "Box (1.0.0.0)",
    "box (2.0.0.0)",
    "None (3.0.0.0)",
    "4.0.0.0",
    // An automation may select an address too.
    "0.0.0.0",
    "1.0.0.0",
    "2.0.0.0",
    "3.0.0.0",
  ]);
  expect(components.active_source.command_template).toContain('"1.0.0.0":"1.0.0.0"');
});

const CLASSES = {
  switch: ["switch", "outlet"],
  button: ["identify", "restart", "update"],
  binary_sensor:
    "battery battery_charging connectivity heat lock opening plug power problem running sound update".split(" "),
  sensor: "battery data_rate data_size duration enum frequency signal_strength temperature timestamp".split(" "),
  number: ["duration", "frequency", "temperature"],
};
const UNITS = {
  battery: ["%"],
  data_rate: ["kbit/s"],
  data_size: ["B", "kB", "KiB", "MB", "MiB", "GB"],
  signal_strength: ["dB", "dBm"],
};

describe.each(await loadAllBuiltIn())("$id", (model) => {
  const all = payloads(model);
  const entities = all.flatMap(({ components }) => Object.entries(components));
  const offenders = (isWrong) => entities.filter(([name, entity]) => isWrong(entity, name)).map(([name]) => name);

  test("shows a tidy page, with no ticking clock and nothing destructive", () => {
    for (const { components } of all) {
      const enabled = Object.values(components).filter((entity) => entity.enabled_by_default !== false);
      expect(enabled.length).toBeGreaterThan(0);
      expect(enabled.length).toBeLessThanOrEqual(25);
    }
    expect(offenders((entity, name) => /elapsed|remaining$/.test(name) && entity.enabled_by_default !== false)).toEqual(
      [],
    );
    expect(offenders((_, name) => model.exposed.get(name)?.needs)).toEqual([]);
  });

  test("has distinct ids, and distinct names within a device", () => {
    for (const key of ["unique_id", "default_entity_id"])
      expect(new Set(entities.map(([, e]) => e[key])).size).toBe(entities.length);
    for (const { components } of all) {
      const names = Object.values(components).map(({ name }) => name);
      expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
    }
  });

  test("holds nothing that Home Assistant refuses", () => {
    expect(offenders((e) => e.platform.endsWith("sensor") && e.entity_category === "config")).toEqual([]);
    expect(offenders((e) => e.platform === "number" && !(e.min <= e.max && e.step >= 0.001))).toEqual([]);
    expect(offenders((e) => e.platform === "text" && !(e.max <= 255))).toEqual([]);
    expect(offenders((e) => e.options && (e.options.length === 0 || e.unit_of_measurement || e.state_class))).toEqual(
      [],
    );
    expect(offenders((e) => e.device_class && !CLASSES[e.platform]?.includes(e.device_class))).toEqual([]);
    expect(
      offenders((e) => e.platform === "sensor" && UNITS[e.device_class]?.includes(e.unit_of_measurement) === false),
    ).toEqual([]);
    expect(offenders((e) => e.icon && !/^mdi:[a-z0-9-]+$/.test(e.icon))).toEqual([]);
  });
});
