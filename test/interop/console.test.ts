import { once } from "node:events";
import { readFileSync } from "node:fs";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { builtInIds } from "../../src/model-files/catalogue.js";
import { eventually, freePort } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { holds, LOUNGE, MIXER, rack, reads } from "./support/console.js";
import { av2mqtt, daemon, start } from "./support/processes.js";

const open = useBrowser();

test("the demo leads to a slider, and to its bytes in the monitor", async () => {
  // Its usual port is taken, so it must find another.
  const other = net.createServer();
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void other.close());
  const demo = await av2mqtt(["demo"], { AV2MQTT_WEB_PORT: String((other.address() as net.AddressInfo).port) });
  await demo.prints("Ctrl-C");
  const page = await open(/Open the console: (\S+)/.exec(demo.stdout)?.[1]);
  await reads(page.getByRole("main"), "7 of 7 online");
  await expectAccessible(page);

  await page.getByRole("article", { name: "Lounge receiver" }).getByRole("link", { name: "Lounge receiver" }).click();
  await page.getByRole("button", { name: "Monitor" }).click();
  const monitor = page.getByRole("complementary", { name: "Wire monitor" });
  await reads(monitor, "Online.");
  const slider = page.getByRole("slider", { name: "Volume", exact: true });
  await slider.fill("45");
  await reads(monitor, /\d\d:\d\d:\d\d\.\d{3}\s+MV45\\r[\s\S]*MV45\\r\s+volume = 45/);

  // A drag to the far end stops at the demo's max_volume.
  const box = await slider.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 50, box.y + box.height / 2, { steps: 20 });
  await page.mouse.up();
  await holds(page.getByRole("textbox", { name: "Volume, as a number", exact: true }), "70");
  expect(await monitor.innerText()).not.toMatch(/MV(705|7[1-9]|[89])/);
  await expectAccessible(page);
});

test("releases a link, and can take it back while every other control is disabled", async () => {
  const { url, mqtt } = await rack({ lounge: LOUNGE });
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  const page = await open(`${url}#/lounge`);
  const release = page.getByRole("switch", { name: "Release link" });
  await release.click();
  await reads(page.getByRole("main"), "The link is released for another program.");
  expect(await page.getByRole("slider", { name: "Volume", exact: true }).isDisabled()).toBe(true);
  await mqtt.sees("av2mqtt/lounge/availability", "offline");
  await release.click();
  await mqtt.sees("av2mqtt/lounge/availability", "online");
});

test("shows a refusal under its control, and keeps what the unit said", async () => {
  const { url, mqtt } = await rack({ lounge: LOUNGE });
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  await mqtt.ask("av2mqtt/lounge/set/volume", "33");
  const page = await open(`${url}#/lounge`);
  const player = page.getByRole("region", { name: "Player" });
  const readout = player.getByRole("textbox", { name: "Volume, as a number" });
  await holds(readout, "33");
  await readout.fill("90");
  await readout.press("Enter");
  await reads(player.getByRole("alert"), "max_volume");
  await holds(readout, "33");

  await mqtt.ask("av2mqtt/lounge/set/volume", "34");
  await holds(readout, "34");
});

test("works by keyboard alone", async () => {
  const { url, mqtt } = await rack({ lounge: LOUNGE });
  const page = await open(`${url}#/lounge`);
  await mqtt.sees("av2mqtt/lounge/zone2_power", "OFF");
  await reads(page.getByRole("heading", { level: 1 }), "Online");
  const tabTo = async (label: string) => {
    for (let presses = 0; presses < 100; presses++) {
      await page.keyboard.press("Tab");
      if ((await page.evaluate(() => document.activeElement.getAttribute("aria-label"))) === label) return;
    }
    throw new Error(`The Tab key does not reach "${label}".`);
  };
  await tabTo("OK");
  await page.keyboard.press("ArrowLeft");
  await eventually(() => expect(mqtt.json("av2mqtt/lounge/result")).toMatchObject({ property: "key", value: "left" }));

  await page.keyboard.press("/");
  await page.keyboard.type("zone 2 power");
  await tabTo("Zone 2 Power");
  await page.keyboard.press("Space");
  await mqtt.sees("av2mqtt/lounge/zone2_power", "ON");
});

test("a control's mosquitto_pub line works in a shell", async () => {
  const { url, mqtt } = await rack({ lounge: LOUNGE });
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  await mqtt.ask("av2mqtt/lounge/set/source", "TV Audio");
  const page = await open(`${url}#/lounge`, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("button", { name: "Topics of the player" }).click();
  await page.getByRole("button", { name: "source", exact: true }).click();
  await page.getByRole("button", { name: /^Copy mosquitto_pub .* 'TV Audio'$/ }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const line = await page.evaluate(() => navigator.clipboard.readText());

  await mqtt.ask("av2mqtt/lounge/set/source", "Game");
  expect(await (await start("sh", ["-c", line])).exited).toBe(0);
  await mqtt.sees("av2mqtt/lounge/source", "TV Audio");
});

test("a unit's text stays text, a destructive command is asked about, and a saved log holds no password", async () => {
  const { url, mqtt } = await rack({ mixer: { ...MIXER, allow_dangerous: true } });
  const page = await open(`${url}#/mixer?monitor`);
  await mqtt.sees("av2mqtt/mixer/availability", "online");
  await mqtt.ask("av2mqtt/mixer/set/zone1_name", "<u>Bar</u>");
  await page.getByRole("link", { name: "<u>Bar</u>" }).waitFor();
  expect(await page.locator("u").count()).toBe(0);

  await page.getByRole("searchbox", { name: "Search properties" }).fill("operator_password");
  const row = page.locator('[data-property="operator_password"]');
  const answer = async (button: string) => {
    await row.locator("input").fill("hunter2");
    await row.locator("input").press("Enter");
    await page.getByRole("dialog").getByRole("button", { name: button }).click();
  };
  await answer("Cancel");
  await answer("Send");
  await page.getByRole("searchbox", { name: "Filter frames" }).fill("password");
  await reads(page.getByRole("complementary"), "operator_password");
  await eventually(() =>
    expect(
      mqtt
        .on("av2mqtt/mixer/result")
        .join()
        .match(/operator_password/g),
    ).toHaveLength(1),
  );

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save for a bug report" }).click(),
  ]);
  const saved = readFileSync(await download.path(), "utf8");
  expect(saved).toMatch(/^# av2mqtt .*model denon-dn-500mx[\s\S]*Z -> .*operator_password/);
  expect(saved + (await page.content())).not.toContain("hunter2");
});

test("says why a unit is offline, and comes back after the daemon has been away", async () => {
  const attic = { model: "arcam-sa30", name: "Attic", connection: `tcp://127.0.0.1:${await freePort()}` };
  const { url, bridge, config } = await rack({ lounge: LOUNGE, attic });
  const page = await open(url);
  await reads(page.getByRole("article", { name: "Attic" }), /Offline[\s\S]*another controller/i);
  const slider = page.getByRole("slider", { name: "Volume", exact: true });
  await slider.waitFor();

  await bridge.stop();
  await reads(page.getByRole("main"), "The daemon cannot be reached");
  await daemon(config);
  await eventually(async () => expect(await slider.isEnabled()).toBe(true));
  expect(await page.getByRole("main").innerText()).not.toContain("cannot be reached");
});

test("asks for the token, and takes it from a link too", async () => {
  const { url } = await rack({ lounge: LOUNGE }, { token: "sésame" });
  const page = await open(url);
  const signIn = async (token: string) => {
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
  };
  await signIn("wrong");
  await reads(page.getByRole("alert"), "The token is wrong.");
  await expectAccessible(page);
  await signIn("sésame");
  await reads(page.getByRole("main"), "1 of 1 online");

  const linked = await open(`${url}#token=s%C3%A9same`);
  await reads(linked.getByRole("main"), "1 of 1 online");
  expect(linked.url()).toBe(url);
});

test("every model's page fits a phone, in both themes", async () => {
  const ids = builtInIds();
  expect(ids).toContain("hdmi-cec");
  const { url } = await rack(
    Object.fromEntries(ids.map((id) => [id, { model: id, name: id, connection: "simulator" }])),
  );
  const page = await open(url, { viewport: { width: 360, height: 740 } });
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await reads(page.getByRole("main"), `${ids.length} of ${ids.length} online`);
  expect(await overflow()).toBeLessThanOrEqual(0);
  for (const id of ids) {
    await page.goto(`${url}#/${id}`);
    await reads(page.locator("h1"), id);
    expect(await page.evaluate(() => document.documentElement.scrollHeight), id).toBeLessThan(2400);
    // A section may appear at any time, as the unit shows a feature.
    await eventually(async () => {
      await page.evaluate(() => {
        for (const fold of document.querySelectorAll<HTMLElement>("h2 [aria-expanded=false]")) fold.click();
      });
      expect(await page.locator("h2 [aria-expanded=false]").count()).toBe(0);
    });
    expect(await overflow(), id).toBeLessThanOrEqual(0);
  }

  const brightness = async () =>
    Number(/\d+/.exec(await page.evaluate(() => getComputedStyle(document.body).backgroundColor))?.[0]);
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  await eventually(async () => expect(await brightness()).toBeLessThan(50));
});
