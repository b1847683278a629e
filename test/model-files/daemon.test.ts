import { once } from "node:events";
import { writeFileSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../src/config/config.js";
import { load, problemsOf } from "../config/loading.js";
import { embeddedBroker, startBridge } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually, scratchFolder } from "../support/waiting.js";
import { PROJECTOR, relative } from "./files.js";

/** A unit on loopback that answers each line by a script of its own, with no code of the drivers. */
async function scriptedUnit(respond: (line: string) => string | undefined) {
  const heard: string[] = [];
  const server = net.createServer((socket) => {
    let pending = "";
    socket.on("error", () => undefined);
    socket.on("data", (chunk) => {
      const lines = (pending + chunk.toString("latin1")).split("\r");
      pending = lines.pop();
      heard.push(...lines);
      for (const answer of lines.map(respond)) if (answer !== undefined) socket.write(`${answer}\r`);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { heard, port: (server.address() as net.AddressInfo).port };
}

async function run(model: string, id: string, port: number) {
  const main = `devices:\n  unit: { model: ${id}, connection: "tcp://127.0.0.1:${port}", max_volume: 40 }`;
  const { devices } = await load({ "av2mqtt.yaml": main, "models/mine.yaml": model });
  const url = await embeddedBroker();
  const seen = await observe(url);
  await startBridge(url, [...devices]);
  const discovery = await eventually(() => {
    const payload = seen.json("homeassistant/device/av2mqtt/unit/config");
    expect(payload).not.toBeNull();
    return payload;
  });
  return { seen, discovery };
}

test.each(["silence", "a report", "an echo"])("a lines model runs a unit that answers a set with %s", async (style) => {
  const values = { PWR: "01", VOL: "20", SRC: "A0", LAMP: "1234" };
  const unit = await scriptedUnit((line) => {
    const [, word, code] = /^(\w+)(?:\?| (.+))$/.exec(line);
    if (code === undefined) return `${word}=${values[word]}`;
    values[word] = code;
    return { "a report": `${word}=${code}`, "an echo": line }[style];
  });
  const { seen, discovery } = await run(PROJECTOR, "acme-projector", unit.port);
  const state = { power: "ON", volume: 20, volume_level: 0.5, source: "HDMI 2", lamp_hours: 1234 };
  await eventually(() => expect(seen.json("av2mqtt/unit")).toEqual({ ...state, release_link: "OFF" }));

  expect(await seen.ask("av2mqtt/unit/set/volume", "5")).toMatchObject({ status: "confirmed" });
  expect(await seen.ask("av2mqtt/unit/set/volume", "41")).toMatchObject({ code: "over_limit" });
  expect(await seen.ask("av2mqtt/unit/set/source", "hdmi 1")).toMatchObject({ status: "confirmed" });
  expect(await seen.ask("av2mqtt/unit/set/menu", "PRESS")).toMatchObject({ status: "sent" });
  expect(await seen.ask("av2mqtt/unit/set/power", "off")).toMatchObject({ status: "confirmed" });
  expect(unit.heard.filter((line) => !line.endsWith("?"))).toEqual(["VOL 05", "SRC 30", "KEY 03", "PWR 00"]);
  await eventually(() =>
    expect(seen.json("av2mqtt/unit")).toMatchObject({ power: "OFF", volume: 5, source: "HDMI 1" }),
  );

  expect(discovery).toMatchObject({
    device: { manufacturer: "Acme", model: "Projector" },
    components: {
      power: { platform: "switch", command_topic: "av2mqtt/unit/set/power" },
      volume: { platform: "number", min: 0, max: 40 },
      source: { platform: "select", options: ["HDMI 1", "HDMI 2"] },
      lamp_hours: { platform: "sensor", unit_of_measurement: "h", state_topic: "av2mqtt/unit/lamp_hours" },
      menu: { platform: "button" },
    },
  });
});

test("a model that extends a built-in one runs a unit", async () => {
  const answers = { "PW?": "PWON", "ZM?": "ZMON", "MV?": "MV305", "SI?": "SI8K", "SPPR ?": "SPPR 1" };
  const unit = await scriptedUnit((line) => {
    if (line.endsWith("?")) return answers[line];
    answers[line.replace(/\d+$/, "?")] = line;
    return line;
  });
  const entries = [
    "source: { values: { 8K: 8K }, remove_values: Phono }",
    'speaker_preset: { type: select, command: "SPPR ", query: "SPPR ?", values: { Front: 1, Rear: 2 } }',
  ];
  const file = relative("denon-avr-x4200w", entries, "id: denon-avr-x3800h\nremove: zone3_*");
  const { seen, discovery } = await run(file, "denon-avr-x3800h", unit.port);
  await seen.sees("av2mqtt/unit/source", "8K");
  await seen.sees("av2mqtt/unit/volume", "30.5");

  expect(await seen.ask("av2mqtt/unit/set/speaker_preset", "rear")).toMatchObject({ status: "confirmed" });
  expect(await seen.ask("av2mqtt/unit/set/volume", "40")).toMatchObject({ status: "confirmed" });
  expect(await seen.ask("av2mqtt/unit/set/zone3_power", "ON")).toMatchObject({ code: "unknown_property" });
  expect(unit.heard).toEqual(expect.arrayContaining(["SPPR 2", "MV40"]));
  await seen.sees("av2mqtt/unit/speaker_preset", "Rear");

  const { device, components } = discovery;
  expect(device).toMatchObject({ manufacturer: "Denon", model: "AVR X3800H" });
  expect(components.speaker_preset).toMatchObject({ platform: "select", options: ["Front", "Rear"] });
  expect(["8K", "Phono"].map((option) => components.source.options.includes(option))).toEqual([true, false]);
  expect(components).not.toHaveProperty("zone3_power");
});

test("a reload keeps the devices whose model files say the same as before", async () => {
  const main =
    "devices: { a: { model: acme-projector, connection: simulator }, b: { model: heir, connection: simulator } }";
  const files = { "av2mqtt.yaml": main, "models/a.yaml": PROJECTOR, "models/heir.yml": "extends: acme-projector" };
  const folder = scratchFolder(files);
  const devicesNow = async () => (await loadConfig(join(folder, "av2mqtt.yaml"), {})).devices;
  const { rack } = await startBridge(await embeddedBroker(), [...(await devicesNow())]);
  const keptAfter = async (name: string, text: string) => {
    const before = rack.devices;
    writeFileSync(join(folder, "models", name), text);
    await rack.apply(await devicesNow());
    return before.filter((device) => rack.devices.includes(device)).map(({ id }) => id);
  };
  expect(await keptAfter("a.yaml", `# A comment.\n${PROJECTOR}examples: []`)).toEqual(["a", "b"]);
  expect(await keptAfter("heir.yml", "extends: acme-projector\nport: 1")).toEqual(["a"]);
  expect(await keptAfter("a.yaml", PROJECTOR.replace("60", "50"))).toEqual([]);
});

test("a broken file is reported whether or not a device uses it, and only once", async () => {
  const broken = { "models/mine.yaml": "extends: arcam-sa30\nprot: 1" };
  const problem = 'models/mine.yaml:2: prot: Unknown key. Did you mean "port"?';
  expect(await problemsOf({ ...broken, "av2mqtt.yaml": "" })).toEqual([problem]);
  const main = "devices: { a: { model: mine, connection: simulator } }";
  expect(await problemsOf({ ...broken, "av2mqtt.yaml": main })).toEqual([problem]);
});

test("a device takes the port and the options of the model that its own extends", async () => {
  const main = "devices: { a: { model: Mine, connection: 192.0.2.1, password: abc } }";
  const { devices } = await load({ "av2mqtt.yaml": main, "models/mine.yaml": "extends: tascam-hd-r1" });
  expect(devices[0]).toMatchObject({ connection: { port: 23 }, options: { password: "abc" } });
});
