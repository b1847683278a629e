import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { mdnsResponder } from "../probe/responders.js";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { holds, LOUNGE, MIXER, rack, reads } from "./support/console.js";
import { receiverWithHeos } from "./support/heos.js";
import { BINARY, mosquitto, simulator, start } from "./support/processes.js";

const open = useBrowser();

function press(page: Page, name: string | RegExp) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** The daemon, with no arguments, in this folder. Gives the page at the address that it prints. */
async function firstStart(folder: string, env = {}, nodeOptions: string[] = []) {
  const variables = { AV2MQTT_WEB_PORT: String(await freePort()), ...env };
  const daemon = await start(process.execPath, [...nodeOptions, BINARY], variables, folder);
  await daemon.prints("Set av2mqtt up at");
  return open(/Set av2mqtt up at (http:[^\s"]+)/.exec(daemon.output)[1]);
}

test("from an empty folder, through the set-up page, to a receiver whose volume moves on Mosquitto", async () => {
  const passwords = join(scratchFolder(), "passwords");
  await (await start("mosquitto_passwd", ["-b", "-c", passwords, "me", "p@ss #1"])).exited;
  const broker = await mosquitto({ settings: [`password_file ${passwords}`] });
  const mqtt = await observe(broker.url, { username: "me", password: "p@ss #1" });
  const { port } = await simulator("denon-avr-x4200w");
  // Of the announcements, only a device server's can name the simulator's port.
  const mdns = await mdnsResponder({ type: "_iostream", instance: "<b>Rack</b>", port, txt: ["provider=ser2net"] });
  const folder = scratchFolder();
  const page = await firstStart(folder, { AV2MQTT_SCAN_MDNS: `127.0.0.1:${mdns.port}` });

  await page.getByLabel("Address", { exact: true }).fill(`127.0.0.1:${await freePort()}`);
  await press(page, "Test");
  await reads(page.getByRole("alert"), /: nothing listens at that address and port\.$/);
  await page.getByLabel("Address", { exact: true }).fill(broker.url);
  await page.getByLabel("User name").fill("me");
  await page.getByLabel("Password").fill("wrong");
  await press(page, "Save and continue");
  await reads(page.getByRole("alert"), "refused the user name or password");
  await expectAccessible(page);
  await page.getByLabel("Password").fill("p@ss #1");
  await press(page, "Test");
  await reads(page.getByRole("main"), "The broker took the login.");
  expect(readdirSync(folder)).toEqual([]);
  await press(page, "Save and continue");

  await press(page, "Search the network");
  await reads(page.getByRole("region", { name: "On the network" }), "<b>Rack</b>");
  await expectAccessible(page);
  await press(page, /Rack/);
  await holds(page.getByLabel("Model", { exact: true }), "denon-avr-x4200w");
  await reads(page.getByRole("main"), /The volume is now [\d.]+ \(-[\d.]+ dB\)/);
  await page.getByLabel("Name").fill("Зал");
  await holds(page.getByLabel("Id", { exact: true }), "denon_avr_x4200w");
  await page.getByLabel("Name").fill("Lounge");
  await holds(page.getByLabel("Id", { exact: true }), "lounge");
  await page.getByLabel("Volume limit").fill("700");
  await press(page, "Add the device");
  await reads(page.getByRole("alert"), /^Volume limit: "700" is out of range/);
  await page.getByLabel("Volume limit").fill("seventy");
  await press(page, "Add the device");
  await reads(page.getByRole("alert"), "Volume limit is not a number.");
  await expectAccessible(page);
  await page.getByLabel("Volume limit").fill("70");
  await press(page, "Add the device");

  await mqtt.sees("av2mqtt/lounge/availability", "online");
  await eventually(() => expect(mqtt.last.get("av2mqtt/lounge/volume")).toMatch(/^\d/));
  await page.getByRole("slider", { name: "Volume", exact: true }).fill("12");
  await mqtt.sees("av2mqtt/lounge/volume", "12");
  await eventually(() => expect(mqtt.json("av2mqtt/lounge/result")).toMatchObject({ value: 12, status: "confirmed" }));
  expect(await mqtt.ask("av2mqtt/lounge/set/volume", "71")).toMatchObject({ code: "over_limit" });
  expect(readFileSync(join(folder, "config/av2mqtt.yaml"), "utf8").replace(/^#.*\n/, "")).toBe(`web:
  edit: true # lets the console change the devices
mqtt:
  url: ${broker.url}
  username: me
  password: !secret mqtt_password
devices:
  lounge:
    model: denon-avr-x4200w
    name: Lounge
    connection: tcp://127.0.0.1:${port}
    max_volume: 70
`);
  expect(statSync(join(folder, "config/secrets.yaml")).mode & 0o777).toBe(0o600);
});

test("a device is renamed, limited and removed, and a second tab cannot overwrite that", async () => {
  const { url, mqtt, bridge } = await rack({ lounge: LOUNGE }, { edit: true });
  const [page, other] = [await open(`${url}#/lounge`), await open(`${url}#/bridge/settings/lounge`)];
  await holds(other.getByLabel("Volume limit"), "70");
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Cinema");
  await page.getByLabel("Volume limit").fill("50");
  await page.getByText("Rename or hide inputs").click();
  await page.getByLabel("CD", { exact: true }).fill("Rega");
  await page.getByLabel("Hide Phono").check();
  await expectAccessible(page);
  await press(page, "Save");
  await reads(page.getByRole("heading", { level: 1 }), /^Cinema/);
  expect(readFileSync(bridge.file, "utf8")).toContain(
    "max_volume: 50\n    sources:\n      CD: Rega\n      Phono: false\n",
  );
  await eventually(() => expect(mqtt.json("av2mqtt/bridge/devices")[0].name).toBe("Cinema"));

  await other.getByLabel("Volume limit").fill("90");
  await press(other, "Save");
  await reads(other.getByRole("alert"), "changed meanwhile");
  await press(other, "Start again");
  await holds(other.getByLabel("Volume limit"), "50");
  await press(other, "Remove");
  await other.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await mqtt.sees("av2mqtt/lounge/availability", "");
  await reads(other.getByRole("heading", { level: 1 }), "Add a device");
});

test("a unit is followed to its new address, once its password is typed again", async () => {
  const mixer = { ...MIXER, connection: `tcp://127.0.0.1:${await freePort()}`, password: "sesame" };
  const { url, mqtt } = await rack({ mixer }, { edit: true });
  const { port } = await simulator(MIXER.model);
  const page = await open(`${url}#/bridge/settings/mixer`);
  await page.getByLabel("Connection").fill(`127.0.0.1:${port}`);
  await press(page, "Save");
  await reads(page.getByRole("alert"), /^Password: Type it again/);
  await expectAccessible(page, ["light"]);
  await page.getByLabel("Password", { exact: true }).fill(MIXER.password);
  await press(page, "Save");
  await mqtt.sees("av2mqtt/mixer/availability", "online");
});

test("a probe shows its progress and can be stopped, and the model can be chosen by hand", async () => {
  const { url, mqtt } = await rack({}, { edit: true });
  const page = await open(url);
  const silent = await simulator("arcam-sa30");
  silent.child.kill("SIGSTOP");
  await page.getByLabel("Connection").fill(`127.0.0.1:${silent.port}`);
  await press(page, "Find out what is there");
  await reads(page.getByRole("main"), /Trying \S+ at tcp:/);
  await press(page, "Stop");

  await press(page, "Choose the model myself");
  const form = page.getByRole("form", { name: "The unit" });
  await form.waitFor();
  await page.goBack();
  await holds(page.getByLabel("Connection"), `127.0.0.1:${silent.port}`);
  await press(page, "Choose the model myself");
  await form.getByLabel("Search the models").fill("dn 500mx");
  await reads(form.getByLabel("Model", { exact: true }), /^Choose one of 2…\n.*DN-500MX\n.*DN-500MXA$/);
  await form.getByLabel("Model", { exact: true }).selectOption("denon-dn-500mx");
  await form.getByLabel("Connection").fill("simulator");
  await form.getByLabel("Name").fill("Hall");
  await form.getByLabel("Password", { exact: true }).fill("admin");
  await expectAccessible(page);
  await press(page, "Add the device");
  await mqtt.sees("av2mqtt/hall/availability", "online");
});

test("the log can be read while editing is off, and the files reloaded once it is on", async () => {
  const { url, bridge, config } = await rack({ lounge: LOUNGE });
  const page = await open(`${url}#/bridge/add`);
  await reads(page.getByRole("main"), "Editing is off");
  await page.getByRole("link", { name: "Log", exact: true }).click();
  await reads(page.getByRole("main"), "lounge: Online");
  expect(await page.getByRole("button", { name: "Reload the files" }).count()).toBe(0);

  bridge.write({ ...config, web: { ...config.web, edit: true } });
  bridge.child.kill("SIGHUP");
  await bridge.prints("Reloaded");
  bridge.write({ ...config, devices: { lounge: { ...LOUNGE, max_volume: 700 } } });
  await press(page, "Reload the files");
  await reads(page.getByRole("alert"), /av2mqtt.yaml:\d+: devices.lounge.max_volume/);
  await reads(page.getByRole("main").getByRole("listitem").first(), "the old one stays in force");
  await expectAccessible(page);
});

test("a read-only folder gets the YAML to paste, and set-up goes on once it is there", async () => {
  const [folder, broker] = [scratchFolder(), await mosquitto()];
  chmodSync(folder, 0o555);
  // Root may write anywhere, so the daemon is made another user while it creates a file.
  const unprivileged = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const { openSync } = fs;
    fs.openSync = (path, flags, mode) => {
      if (flags === "wx") process.seteuid(65534);
      try { return openSync(path, flags, mode); } finally { process.seteuid(0); }
    };
    syncBuiltinESMExports();`;
  const options =
    process.getuid() === 0 ? ["--import", `data:text/javascript,${encodeURIComponent(unprivileged)}`] : [];
  const page = await firstStart(folder, { AV2MQTT_CONFIG: "av2mqtt.yaml" }, options);
  await page.getByLabel("Address", { exact: true }).fill(broker.url);
  await press(page, "Save and continue");
  await reads(page.getByRole("alert"), "cannot be written (EACCES)");
  await expectAccessible(page);

  chmodSync(folder, 0o700);
  writeFileSync(join(folder, "av2mqtt.yaml"), await page.locator("pre:visible").innerText());
  await press(page, "Reload the files");
  await (await observe(broker.url)).sees("av2mqtt/bridge/state", "online");
  await reads(page.getByRole("heading", { level: 1 }), "Add a device");
});

test("a receiver's HEOS player is added beside it", async () => {
  const { url, mqtt } = await rack({ mixer: MIXER }, { edit: true });
  const { address } = await receiverWithHeos("127.0.0.72");
  const page = await open(`${url}#/bridge/add`);
  await page.getByLabel("Connection").fill(address);
  await press(page, "Find out what is there");
  await page.getByLabel("Name").fill("Den");
  expect(await page.getByLabel("Also add its HEOS player").isChecked()).toBe(true);
  await expectAccessible(page);
  await press(page, "Add the device");
  await mqtt.sees("av2mqtt/den/availability", "online");
  await mqtt.sees("av2mqtt/den_heos_player/playback", "stopped");
});
