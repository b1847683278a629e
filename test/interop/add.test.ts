import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { description, mdnsResponder, ssdpResponder, webServer } from "../probe/responders.js";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { receiverWithHeos } from "./support/heos.js";
import { BINARY, mosquitto, serialCable, simulator, start } from "./support/processes.js";

function shell(files = {}) {
  const folder = scratchFolder(files);
  const begin = (args: string[], env = {}) => start(process.execPath, [BINARY, ...args], env, folder);
  const file = join(folder, "config/av2mqtt.yaml");
  return {
    folder,
    begin,
    file,
    devices: () => parse(readFileSync(file, "utf8")).devices,
    async run(args: string[], env = {}) {
      const command = await begin(args, env);
      return { status: await command.exited, stdout: command.stdout, output: command.output };
    },
  };
}

test("add makes a configuration in an empty folder, with free ids, and the daemon runs it", async () => {
  const { run, begin, devices } = shell();
  const [first, second] = [await simulator("arcam-sa30"), await simulator("arcam-sa30")];
  expect(await run(["add", `127.0.0.1:${first.port}`])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/as "arcam_sa30"/),
  });
  expect((await run(["add", `127.0.0.1:${second.port}`, "--max-volume", "40"])).status).toBe(0);
  expect(devices()).toEqual({
    arcam_sa30: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${first.port}` },
    arcam_sa30_2: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${second.port}`, max_volume: 40 },
  });
  const again = await run(["add", `127.0.0.1:${first.port}`]);
  expect([again.status, again.output]).toEqual([
    2,
    `The device "arcam_sa30" is on tcp://127.0.0.1:${first.port} already.\n`,
  ]);

  const { url } = await mosquitto();
  await begin([], { AV2MQTT_MQTT_URL: url, AV2MQTT_WEB_ENABLED: "no" });
  await (await observe(url)).sees("av2mqtt/arcam_sa30_2/availability", "online");
});

test("probe and add write the volume steps that an Onkyo gives", async () => {
  const answers = { PWRQSTN: "PWR01", NRIQSTN: 'NRI<zone id="1" value="1" name="Main" volmax="100" volstep="0" />' };
  const server = createServer((socket) => {
    socket.on("error", () => undefined);
    socket.on("data", (chunk) => {
      const line = answers[/!1(\w+)/.exec(String(chunk))?.[1]];
      if (line) socket.write(`ISCP\0\0\0\x10\0\0\0${String.fromCharCode(line.length + 3)}\x01\0\0\0!1${line}\x1a`);
    });
  });
  const port = await freePort();
  server.listen(port, "127.0.0.1");
  onTestFinished(() => void server.close());
  const { run, devices } = shell();
  expect(parse((await run(["probe", `127.0.0.1:${port}`])).stdout).devices.onkyo_iscp.volume_steps).toBe("half");
  await run(["add", `127.0.0.1:${port}`, "--model", "TX-RZ50"]);
  expect(devices().onkyo_tx_rz50).toMatchObject({ model: "onkyo-tx-rz50", volume_steps: "half" });
});

test("add finds a unit on a serial port that is named from the current folder", async () => {
  const { run, folder, devices } = shell();
  const cable = await serialCable(folder);
  await simulator("denon-avr-x4200w", { serial: cable.far });
  expect((await run(["add", "./near", "--id", "lounge", "--name", "No: #1"])).status).toBe(0);
  expect(devices().lounge).toEqual({
    model: expect.stringMatching(/^denon-avr/),
    name: "No: #1",
    connection: cable.near,
  });
});

test("--model adds a unit that is off, but not one that answers with another volume scale", async () => {
  const { run, devices, file } = shell();
  const [receiver, closed] = [await simulator("denon-avr-x4200w"), `127.0.0.1:${await freePort()}`];
  const wrong = await run(["add", `127.0.0.1:${receiver.port}`, "--model", "denon-dra-100"]);
  expect([wrong.status, wrong.output]).toEqual([
    1,
    expect.stringContaining("volume scale is not that of denon-dra-100"),
  ]);
  expect((await run(["add", closed])).status).toBe(1);
  expect((await run(["add", closed, "--id", "bridge"])).status).toBe(2);
  expect(existsSync(file)).toBe(false);

  expect((await run(["add", closed, "--model", "DRA-100", "--id", "den", "--max-volume", "-20"])).status).toBe(0);
  expect(devices()).toEqual({ den: { model: "denon-dra-100", connection: closed, max_volume: -20 } });
});

test("scan lists what answers by either protocol", async () => {
  const web = await webServer((_request, response) => response.end(description("ARCAM", "SA30", "Study")));
  const ssdp = await ssdpResponder(`${web.url}/dd.xml`);
  const mdns = await mdnsResponder({ type: "_iostream", instance: "rack", port: 4001, txt: ["provider=ser2net"] });
  const env = { AV2MQTT_SCAN_SSDP: `127.0.0.1:${ssdp.port}`, AV2MQTT_SCAN_MDNS: `127.0.0.1:${mdns.port}` };
  expect((await shell().run(["scan"], env)).stdout.split("\n")).toEqual([
    "CONNECTION            UNIT                 MODEL       NAME",
    "tcp://127.0.0.1       ARCAM SA30           arcam-sa30  Study",
    "tcp://127.0.0.1:4001  ser2net serial port  -           rack",
    "",
  ]);
});

test("with no file, check fails, and so does a daemon that has no console to be set up in", async () => {
  const { run, folder } = shell();
  for (const { status, output } of [await run(["check"]), await run([], { AV2MQTT_WEB_ENABLED: "no" })])
    expect([status, output]).toEqual([2, expect.stringContaining("config/av2mqtt.yaml: This file does not exist")]);
  expect(readdirSync(folder)).toEqual([]);
});

test("with no main file, the environment and devices/ are enough", async () => {
  const { begin, file } = shell({ "config/devices/amp.yaml": "model: arcam-sa30\nconnection: simulator\n" });
  const { url } = await mosquitto();
  await begin([], { AV2MQTT_MQTT_URL: url, AV2MQTT_WEB_ENABLED: "no" });
  await (await observe(url)).sees("av2mqtt/amp/availability", "online");
  expect(existsSync(file)).toBe(false);
});

test("probe and add offer a receiver's HEOS player, once", async () => {
  const { run, devices } = shell();
  const { address, player } = await receiverWithHeos("127.0.0.71");
  const heos = { model: "heos", connection: player };
  expect(parse((await run(["probe", address])).stdout).devices).toEqual({
    denon_avr_x3700h: { model: "denon-avr-x3700h", connection: address },
    denon_avr_x3700h_heos: heos,
  });

  const { stdout } = await run(["add", address, "--id", "lounge"]);
  expect(Object.keys(devices())).toEqual(["lounge"]);
  const offered = /^ {2}av2mqtt (.*)$/m.exec(stdout)[1].split(" ");
  expect((await run(offered)).status).toBe(0);
  expect(devices().lounge_heos).toEqual(heos);
  expect((await run(["add", player])).output).toContain('The device "lounge_heos" has this connection already.');
});
