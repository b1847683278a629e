import net from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { catalogue } from "../../src/model-files/catalogue.js";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { av2mqtt, BINARY, daemon, fileWith, finished, mosquitto, simulator, start } from "./support/processes.js";

describe("usage", () => {
  test("the built entry point runs by itself, as the links of npx and npm install -g need", async () => {
    expect(await (await start(BINARY, ["--version"])).exited).toBe(0);
  });

  test.each([
    [["--version"], 0, /^\d+\.\d+\.\d+\n$/],
    [["--help"], 0, /simulate/],
    [["models"], 0, /arcam-sa30 +Arcam SA30 +50000 +38400 8N1/],
    [["models", "ARCAM-SA30"], 0, /volume +read, set +0 to 99/],
    [["ports"], 0, /CONNECTION|No serial port/],
    [["models", "arcan-sa30"], 2, /Did you mean "arcam-sa30"/],
    [["chek"], 2, /Did you mean "check"/],
    [["run", "--nope"], 2, /unknown option/],
    [["--config", "missing.yaml"], 2, /missing.yaml: This file does not exist/],
    [["check", "--config", "missing.yaml"], 2, /missing.yaml: This file does not exist/],
    [["--config", "missing.yaml", "check", "--json"], 2, /missing.yaml: This file does not exist/],
    [["set", "amp", "name", "--json"], 2, /unknown option '--json'/],
    [["simulate", "arcam-sa30"], 2, /--port N or --serial PATH/],
    [["simulate", "arcam-sa30", "--port", "0", "--habit", "deaf"], 2, /no habit "deaf". The habits are wakes_refusing/],
    [["simulate", "arcam-sa30", "--port", "0", "--seed", "x"], 2, /A seed is a whole number/],
    [["simulate", "arcam-sa30", "--serial", "/dev/no-such-port", "--habit", "hangs_up"], 2, /needs --port/],
    [["simulate", "arcam-sa30", "--serial", "/dev/no-such-port"], 1, /does not exist/],
    [["probe", "ftp://127.0.0.1"], 2, /not a connection/],
  ])("%j ends with %d", async (args, status, output) => {
    expect(await finished(...args)).toMatchObject({ status, output: expect.stringMatching(output) });
  });

  test("simulate says when its port is taken", async () => {
    const { port } = await simulator("arcam-sa30");
    expect(await finished("simulate", "arcam-sa30", "--port", String(port))).toMatchObject({
      status: 1,
      output: expect.stringContaining(`Port ${port} is taken`),
    });
  });

  test("simulate takes several habits", async () => {
    const { port } = await simulator("lg-tv", { habits: ["refuses_same", "hangs_up=0"] });
    // Each answer ends its link.
    const answer = () => {
      const socket = net.connect(port, "127.0.0.1");
      socket.write("kf 01 10\r");
      return text(socket);
    };
    expect([await answer(), await answer()]).toEqual(["f 01 OK10x", "f 01 NG00x"]);
  });

  test("models --json lists every model, and one model's properties", async () => {
    expect(JSON.parse((await finished("models", "--json", "--config", fileWith(""))).stdout)).toHaveLength(
      (await catalogue.loadAll()).length,
    );
    const { properties } = JSON.parse((await finished("models", "denon-dn-500mxa", "--json")).stdout);
    expect(properties).toContainEqual(expect.objectContaining({ name: "zone8_volume", unit: "dB" }));
  });

  test("check prints a configuration that check accepts, and masks its secrets", async () => {
    const file = fileWith(
      "mqtt: { password: hunter2 }\ndevices: { mixer: { model: denon-dn-500mx, connection: COM3, password: hunter3 } }",
    );
    const { status, stdout } = await finished("check", "--config", file);
    expect([status, stdout.includes("hunter")]).toEqual([0, false]);
    expect(JSON.parse((await finished("check", "--json", "--config", fileWith(stdout))).stdout)).toEqual(parse(stdout));
  });

  test("check prints an input named Off so that it stays a name", async () => {
    const file = fileWith(
      'devices: { amp: { model: arcam-sa30, connection: COM3, sources: { CD: "Off", AUX: off } } }',
    );
    const again = await finished(
      "check",
      "--json",
      "--config",
      fileWith((await finished("check", "--config", file)).stdout),
    );
    expect(JSON.parse(again.stdout).devices.amp.sources).toEqual({ CD: "Off", AUX: false });
  });

  test.each(["check", "run"])("%s ends with 2 on a faulty configuration", async (command) => {
    const { status, output } = await finished(command, "--config", fileWith("log: { levl: info }\nweb: { port: 0 }"));
    expect([status, output.trim().split("\n").length]).toEqual([2, 2]);
  });
});

test("get, set and health work through the broker, and their exit status follows the result", async () => {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const devices = {
    amp: { model: "arcam-sa30", connection: "simulator", max_volume: 60 },
    away: { model: "arcam-sa30", connection: `127.0.0.1:${await freePort()}` },
  };
  const bridge = await daemon({ mqtt: { url: broker.url }, devices });
  const remote = (command, ...args) => finished(command, "--config", bridge.file, ...args);
  await mqtt.sees("av2mqtt/amp/availability", "online");

  expect(await remote("health")).toMatchObject({ status: 0 });
  expect(JSON.parse((await remote("set", "amp", "balance", "-2,0")).stdout)).toMatchObject({ value: -2 });
  expect(await remote("set", "amp", "balance", "-3")).toMatchObject({
    status: 0,
    stdout: '{"property":"balance","value":-3,"status":"confirmed"}\n',
  });
  expect(await remote("get", "amp", "balance")).toMatchObject({ status: 0, stdout: "-3\n" });
  await eventually(() => expect(mqtt.json("av2mqtt/amp")).toMatchObject({ power: "ON", balance: -3 }));
  expect(JSON.parse((await remote("get", "amp")).stdout)).toMatchObject({ power: "ON", balance: -3 });
  expect(await remote("set", "amp", "volume", "61")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("over_limit"),
  });
  expect(await remote("set", "away", "volume", "1")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("offline"),
  });
  expect(await remote("get", "amp", "volum")).toMatchObject({ status: 1, output: expect.stringContaining('"volume"') });
  expect(await remote("get", "nobody")).toMatchObject({ status: 2 });

  await bridge.stop();
  expect(await remote("health")).toMatchObject({ status: 1, output: expect.stringContaining("not running") });
  await broker.stop();
  expect(await remote("health")).toMatchObject({ status: 1, output: expect.stringContaining("No connection") });
});

test("health, set, media-player and doctor work on the demo with the environment alone", async () => {
  const demo = await av2mqtt(["demo"], { AV2MQTT_WEB_PORT: String(await freePort()) });
  await demo.prints("Ctrl-C");
  const url = /mqtt:\/\/127\.0\.0\.1:\d+/.exec(demo.stdout)[0];
  const mqtt = await observe(url);
  await mqtt.sees("av2mqtt/cd/playback", "stopped");
  const remote = async (...args) => {
    const run = await av2mqtt(args, { AV2MQTT_MQTT_URL: url, AV2MQTT_CONFIG: join(scratchFolder(), "none.yaml") });
    return { status: await run.exited, output: run.output };
  };

  expect(await remote("health")).toEqual({ status: 0, output: "online\n" });
  expect(await remote("set", "cd", "play")).toMatchObject({ status: 0 });
  await mqtt.sees("av2mqtt/cd/playback", "playing");
  expect(await remote("set", "mixer", "zone1_name")).toEqual({ status: 2, output: "zone1_name needs a value.\n" });
  expect(await remote("set", "cd", "ply")).toMatchObject({ status: 1, output: expect.stringContaining("play") });
  expect(await remote("media-player", "cd")).toEqual({
    status: 0,
    output: expect.stringMatching(/platform: universal[\s\S]*av2mqtt\/cd\/set\/play/),
  });
  expect(await remote("media-player")).toMatchObject({ status: 0, output: expect.stringContaining("lounge") });
  expect(await remote("media-player", "dc")).toMatchObject({ status: 2 });
  expect(await remote("doctor", "study", "-o", "-")).toMatchObject({
    status: 0,
    output: expect.stringContaining("# This comes from a simulator"),
  });
});

test("the demo's hint reaches the demo, whichever broker the user's own settings name", async () => {
  const other = `mqtt://127.0.0.1:${await freePort()}`;
  const folder = scratchFolder({ "av2mqtt.yaml": `mqtt: { url: "${other}", version: 5 }` });
  const own = { AV2MQTT_CONFIG: join(folder, "av2mqtt.yaml"), AV2MQTT_MQTT_BASE_TOPIC: "mine" };
  const demo = await av2mqtt(["demo"], { ...own, AV2MQTT_WEB_ENABLED: "no" });
  await demo.prints("Ctrl-C");
  const mqtt = await observe(/mqtt:\/\/127\.0\.0\.1:\d+/.exec(demo.stdout)[0]);
  await mqtt.sees("av2mqtt/cd/playback", "stopped");
  const hint = /.*npx av2mqtt set cd play.*/.exec(demo.stdout)[0].replace("npx av2mqtt", '"$0" "$1"');
  expect(await (await start("sh", ["-c", hint, process.execPath, BINARY], own)).exited).toBe(0);
  await mqtt.sees("av2mqtt/cd/playback", "playing");
});
