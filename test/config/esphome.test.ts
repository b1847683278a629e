import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { splitKey, withKey } from "../../src/config/esphome-key.js";
import { maskedConfig } from "../../src/config/masked.js";
import { Mask } from "../../src/doctor/mask.js";
import { InvalidValue } from "../../src/model/index.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { attemptsFor } from "../../src/probe/attempts.js";
import { whyHeld } from "../../src/probe/explanations.js";
import { suggest } from "../../src/probe/suggestion.js";
import { describeConnection } from "../../src/transport/link.js";
import { timed } from "../probe/timed.js";
import { KEY, OTHER_KEY, proxyAt, TRACE_OF_KEY } from "../support/esphome.js";
import { runs } from "../support/thoroughness.js";
import { editable } from "./editing.js";
import { load, problemsOf } from "./loading.js";

const ADDRESS = "esphome://192.0.2.12/?port_name=CD";
const SHOWN = "esphome://192.0.2.12:6053/?port_name=CD";
const MODEL_WITH_OPTION = `vendor: Acme
protocol: lines
options: { esphome_key: { description: The owner's own. } }
properties: { power: { type: switch, query: "PWR?", set: "PWR {value}", report: "PWR={value}" } }
`;

function files(keys: string[], secret = KEY) {
  const lines = ["model: denon-dcm-390", ...keys].map((line) => `    ${line}\n`);
  return { "av2mqtt.yaml": `devices:\n  cd:\n${lines.join("")}`, "secrets.yaml": `rack: "${secret}"\n` };
}

describe("an address", () => {
  test.each([
    [ADDRESS, SHOWN, undefined],
    ["ESPHome://Rack.local:7000?port_name=CD+changer", "esphome://rack.local:7000/?port_name=CD%20changer", undefined],
    ["esphome://[2001:db8::1]/1", "esphome://[2001:db8::1]:6053/?port_name=1", undefined],
    ["esphome://192.000.002.012", "esphome://192.0.2.12:6053/", undefined],
    [`${ADDRESS}&key=`, SHOWN, undefined],
    [`${ADDRESS}&key=${KEY}`, SHOWN, KEY],
    [`${ADDRESS}&amp;key=${encodeURIComponent(KEY)}`, SHOWN, KEY],
    [`${ADDRESS}?key=${KEY.slice(0, -1)}`, SHOWN, KEY],
    [`esphome://192.0.2.12/CD?noise_psk=${KEY}`, SHOWN, KEY],
    [`esphome://192.0.2.12/?key=${KEY}&port_name=CD`, SHOWN, KEY],
  ])("%s is %s", (text, shown, key) => {
    expect([describeConnection(proxyAt(text)), proxyAt(text).key]).toEqual([shown, key]);
  });

  test("reads back from its description, whatever the port's name", () => {
    const names = fc
      .string({ unit: "grapheme", minLength: 1 })
      .filter((name) => name === name.trim() && !name.includes("="));
    fc.assert(
      fc.property(names, (portName) => {
        const connection = { ...proxyAt(ADDRESS), portName, key: KEY };
        const address = describeConnection(connection);
        expect(proxyAt(withKey({ address, key: KEY }))).toEqual(connection);
        expect(splitKey(withKey({ address, key: KEY }))).toEqual({ address, key: KEY });
      }),
      { numRuns: runs(1000) },
    );
  });

  test("never shows a key, wherever in it that was put", () => {
    const leads = fc.constantFrom("", "&key=", "?key=", ";key=", "#key=", " key: ", "&", "&psk=", "/", "&password=");
    const keys = fc.constantFrom(KEY, encodeURIComponent(KEY), `"${KEY}"`);
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: ADDRESS.length }),
        leads,
        keys,
        fc.constantFrom("", "@", "&"),
        (at, lead, key, tail) => {
          let shown: string;
          try {
            shown = JSON.stringify({
              ...proxyAt(ADDRESS.slice(0, at) + lead + key + tail + ADDRESS.slice(at)),
              key: "",
            });
          } catch (error) {
            expect(error).toBeInstanceOf(InvalidValue);
            shown = error.message;
          }
          expect(shown.toLowerCase()).not.toContain(TRACE_OF_KEY.toLowerCase());
        },
      ),
      { numRuns: runs(5000) },
    );
  });
});

describe("a device", () => {
  test.each([
    ["in the address", files([`connection: ${ADDRESS}&key=${KEY}`])],
    ["beside it", files([`connection: ${ADDRESS}`, `esphome_key: ${KEY}`])],
    ["in secrets.yaml", files([`connection: ${ADDRESS}`, "esphome_key: !secret rack"])],
    ["in an address in secrets.yaml", files(["connection: !secret rack"], `${ADDRESS}&key=${KEY}`)],
  ])("takes its key from %s, and check masks it", async (_, written) => {
    const config = await load(written);
    const settings = { baud: 9600, data_bits: 8, parity: "even", stop_bits: 1 };
    expect(config.devices[0].connection).toMatchObject({ kind: "esphome", key: KEY, settings });
    expect(maskedConfig(config).devices.cd).toMatchObject({ connection: SHOWN, esphome_key: "********" });
    expect(JSON.stringify(maskedConfig(config))).not.toContain(TRACE_OF_KEY);
  });

  const IN_HOME_ASSISTANT = "esphome-hass://esphome/01JABC?port_name=CD";
  test.each([
    [files([`connection: ${IN_HOME_ASSISTANT}`]), "works only inside Home Assistant"],
    [files(["connection: !secret rack"], IN_HOME_ASSISTANT), "works only inside Home Assistant"],
    [files([`connection: ${ADDRESS}&key=${KEY.slice(2)}`]), "connection: An ESPHome encryption key is 44 characters"],
    [files([`connection: ${ADDRESS}`, "esphome_key: !secret rack"], `A${KEY}`), "esphome_key: An ESPHome encryption"],
    [files([`connection: ${ADDRESS}&key=!secret rack`]), 'Give the device "esphome_key: !secret NAME"'],
    [files([`connection: ${ADDRESS}&key=${KEY}`, `esphome_key: ${OTHER_KEY}`]), "give only one"],
    [files([`connection: ${ADDRESS}&key=${KEY}&noise_psk=${KEY}`]), "one port_name and one key"],
    [files([`connection: ${ADDRESS}&baud=9600`]), "one port_name and one key"],
    [files([`connection: ${ADDRESS}`, `encryption_key: ${KEY}`]), "esphome_key"],
    [`devices: { cd: { model: denon-dcm-390, connection: "${ADDRESS}", esphome_key ${KEY} } }`, "Unknown key"],
    [`devices: { amp: { model: jbl-ma710, connection: "${ADDRESS}" } }`, "jbl-ma710 has no serial port"],
    [
      `devices:\n  a: &a { model: denon-dcm-390, connection: "${ADDRESS}&key=${KEY}" }\n  b: *a`,
      `The device "a" uses ${SHOWN} too; a serial port takes one device.`,
    ],
  ])("is refused with advice, and without its key: %#", async (written, advice) => {
    const problems = await problemsOf(written);
    expect(problems).toEqual([expect.stringContaining(advice)]);
    expect(problems[0]).not.toContain(TRACE_OF_KEY);
  });

  test("that is not on ESPHome is warned of its key", async () => {
    const config = await load(files(["connection: simulator", `esphome_key: ${KEY}`]));
    expect(config.warnings).toEqual([expect.stringContaining("devices.cd.esphome_key: This is not used")]);
    expect(JSON.stringify(maskedConfig(config))).not.toContain(TRACE_OF_KEY);
  });

  test("of a model file with an option of the key's name keeps that option", async () => {
    const { devices, warnings } = await load({
      "av2mqtt.yaml": "devices: { box: { model: box, connection: simulator, esphome_key: mine } }",
      "models/box.yaml": MODEL_WITH_OPTION,
    });
    expect([devices[0].options.esphome_key, warnings]).toEqual(["mine", []]);
  });

  test("is added with its key in secrets.yaml, and a second one on another port of the same host", async () => {
    const folder = editable("devices: {}\n");
    await folder.add({ id: "amp", connection: `${ADDRESS}&key=${encodeURIComponent(KEY)}` });
    await folder.add({ id: "other", connection: `${ADDRESS}2` });
    expect(folder.text()).toContain(`connection: "${ADDRESS}"\n    esphome_key: !secret amp_esphome_key`);
    expect([folder.text("secrets.yaml"), folder.mode("secrets.yaml")]).toEqual([`amp_esphome_key: "${KEY}"\n`, 0o600]);
  });
});

describe("probe", () => {
  test("tries what it tries on a serial port, but not on one that a device has", async () => {
    const models = await loadAllBuiltIn();
    const ways = (text) => attemptsFor(text, models).map(({ label, link }) => [label, link]);
    expect(ways(ADDRESS)).toEqual(ways("/dev/ttyUSB0"));
    const { devices } = await load(files([`connection: ${ADDRESS}&key=${KEY}`]));
    expect(whyHeld(attemptsFor(ADDRESS, models), devices)).toBe(`The device "cd" is on ${SHOWN} already.`);
  });

  test("tries a port that cannot be had only once", async () => {
    const open = vi.fn((events) => void setTimeout(() => events.onClose("In use."), 1));
    const { finding } = await timed(attemptsFor(ADDRESS, await loadAllBuiltIn()), { kind: "serial", open });
    expect([finding, open.mock.calls.length]).toEqual([{ kind: "unreachable", reasons: ["In use."] }, 1]);
  });

  test("prints a secret's name in place of the key", async () => {
    const model = await loadBuiltIn("denon-dcm-390");
    expect(suggest([model], proxyAt(`${ADDRESS}&key=${KEY}`, model.serial)).yaml).toBe(`devices:
  denon_dcm_390:
    model: denon-dcm-390
    connection: ${SHOWN}
    esphome_key: !secret denon_dcm_390_esphome_key # put it in secrets.yaml
`);
  });
});

test("a doctor's report names neither the host nor its ports", () => {
  const connection = "esphome://adas-rack.local:6053/?port_name=Den";
  const mask = new Mask({ name: "CD", connection, properties: [], state: {} });
  expect(mask.sentence(`${connection} is odd. Use port_name=Ada%27s in it. adas-rack.local:6053 refused.`)).toBe(
    "esphome://********:6053/?port_name=******** is odd. Use port_name=******** in it. ********:6053 refused.",
  );
});
