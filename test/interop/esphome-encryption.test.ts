import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NoiseFraming, PlainFraming } from "../../src/transport/esphome/framing.js";
import { fixedHandshake, KEY, OTHER_KEY, TRACE_OF_KEY } from "../support/esphome.js";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { holds, reads } from "./support/console.js";
import { aioesphomeapi, changerAt, encrypted, firmware, tap } from "./support/esphome.js";
import { av2mqtt, daemon, mosquitto, simulator } from "./support/processes.js";

const open = useBrowser();

async function unitBehindKey(model = "denon-dcm-390") {
  const device = await firmware();
  const [port] = await Promise.all([encrypted(device.port), simulator(model, { serial: device.cable.far })]);
  return { port, address: changerAt(port), plain: device.passed };
}

async function run(...args: string[]) {
  const command = await av2mqtt(args);
  return { status: await command.exited, stdout: command.stdout, output: command.output };
}

test("with aioesphomeapi's private key, our encrypted frames are its own, byte for byte", async () => {
  const { port, plain } = await unitBehindKey();
  const { port: tapped, passed } = await tap({ host: "127.0.0.1", port });
  expect(await aioesphomeapi(tapped, KEY)).toEqual({ status: "OK", answer: expect.stringMatching(/^02/) });

  const [asked, answered] = [plain.up, plain.down].map((bytes) => [...new PlainFraming().decode(bytes)]);
  expect(asked.map(({ id }) => id)).toEqual(expect.arrayContaining([1, 144, 138, 140]));
  const ours = new NoiseFraming(fixedHandshake());
  expect([...ours.decode(passed.down)]).toEqual(answered);
  expect(Buffer.concat([ours.greeting, ...asked.map((one) => ours.encode(one))])).toEqual(passed.up);
});

test("a wrong key and a missing one are named, as aioesphomeapi names them", async () => {
  const { port, address } = await unitBehindKey();
  expect(await aioesphomeapi(port, OTHER_KEY)).toEqual({ error: "InvalidEncryptionKeyAPIError" });
  expect(await aioesphomeapi(port)).toEqual({ error: "RequiresEncryptionAPIError" });
  const [wrong, missing] = [await run("probe", `${address}&key=${OTHER_KEY}`), await run("probe", address)];
  expect(wrong).toMatchObject({ status: 1, output: expect.stringContaining("the encryption key is wrong") });
  expect(missing).toMatchObject({ status: 1, output: expect.stringContaining("needs an encryption key") });
  expect(wrong.output).not.toContain(OTHER_KEY.slice(0, 12));
});

test("add finds the changer and keeps the key in secrets.yaml, from where no face shows it", async () => {
  const [{ address }, broker, webPort] = [await unitBehindKey(), await mosquitto(), await freePort()];
  const main = `mqtt: { url: "${broker.url}" }\nweb: { port: ${webPort} }\nlog: { level: debug }\n`;
  const folder = scratchFolder({ "av2mqtt.yaml": main });
  const config = ["--config", join(folder, "av2mqtt.yaml")];
  const added = await run("add", `${address}&key=${KEY}`, "--id", "cd", "--model", "denon-dcm-390", ...config);
  expect(added).toMatchObject({ status: 0, output: expect.stringContaining(": answered") });
  expect(readFileSync(join(folder, "secrets.yaml"), "utf8")).toBe(`cd_esphome_key: "${KEY}"\n`);

  const [bridge, mqtt] = [await av2mqtt(["run", ...config]), await observe(broker.url)];
  await mqtt.sees("av2mqtt/cd/playback", "stopped");
  expect(await mqtt.ask("av2mqtt/cd/set/play", "PRESS")).toMatchObject({ status: "confirmed" });
  await mqtt.sees("av2mqtt/cd/playback", "playing");
  const [check, doctor] = [await run("check", ...config), await run("doctor", "cd", "--output", "-", ...config)];
  const view = await (await fetch(`http://127.0.0.1:${webPort}/api/devices/cd`)).text();
  expect([check.stdout, doctor.stdout, view]).toEqual(
    ["esphome_key", "connection esphome", address].map((part) => expect.stringContaining(part)),
  );
  const shown = [added.output, readFileSync(config[1], "utf8"), check.output, doctor.output, view, bridge.output];
  expect([...shown, JSON.stringify(mqtt.seen)].filter((text) => text.includes(TRACE_OF_KEY))).toEqual([]);
});

test("the set-up page takes the address, and hides a key that was pasted with it", async () => {
  const [{ address }, broker, port] = [await unitBehindKey("denon-avr-x4200w"), await mosquitto(), await freePort()];
  const bridge = await daemon({ mqtt: { url: broker.url }, web: { port, edit: true } });
  const mqtt = await observe(broker.url);
  await mqtt.sees("av2mqtt/bridge/state", "online");
  const page = await open(`http://127.0.0.1:${port}/#/bridge/add`);
  const find = () => page.getByRole("button", { name: "Find out what is there" }).click();
  await page.getByLabel("Connection").fill(`${address}&key=${OTHER_KEY}`);
  await find();
  await reads(page.getByRole("alert"), "the encryption key is wrong");
  await holds(page.getByLabel("Connection"), address);
  await holds(page.getByLabel("Encryption key"), OTHER_KEY);
  expect(await page.getByLabel("Encryption key").getAttribute("type")).toBe("password");
  await expectAccessible(page);

  await page.getByLabel("Encryption key").fill(KEY);
  await find();
  await holds(page.getByLabel("Model", { exact: true }), "denon-avr-x4200w");
  expect(await page.locator("body").innerText()).not.toContain(TRACE_OF_KEY);
  await page.getByLabel("Name", { exact: true }).fill("Lounge");
  await page.getByRole("button", { name: "Add the device" }).click();
  await mqtt.sees("av2mqtt/lounge/power", "ON");
  expect(readFileSync(bridge.file, "utf8")).toContain("esphome_key: !secret lounge_esphome_key");
});
