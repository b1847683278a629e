import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replay } from "../support/replay.js";
import { eventually, freePort } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { holds, LOUNGE, MIXER, rack, reads } from "./support/console.js";
import { daemon, mosquitto, simulator } from "./support/processes.js";

const RECORDER = { model: "tascam-hs-8", connection: "simulator" };

const open = useBrowser();

async function saved(page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

test("a volume slider has a label, and one click or key raises it only a little", async () => {
  const { url, mqtt } = await rack({ deck: RECORDER });
  const page = await open(`${url}#/deck`);
  const player = page.getByRole("region", { name: "Player" });
  const [slider, readout] = [player.getByRole("slider"), player.getByRole("textbox")];
  await holds(readout, "-67");
  await reads(player, "Volume");
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width - 15, y + height / 2);
  await page.mouse.down();
  await holds(readout, "-64");
  // A hand is never quite still.
  await page.mouse.move(x + width - 14, y + height / 2);
  await page.mouse.up();
  await holds(readout, await slider.inputValue());
  await slider.press("PageUp");
  await slider.press("End");
  await slider.press("Home");
  await holds(readout, await slider.getAttribute("min"));
  const loudest = Math.max(...mqtt.on("av2mqtt/deck/volume").map(Number).filter(Number.isFinite));
  expect(loudest).toBeGreaterThanOrEqual(-64);
  expect(loudest).toBeLessThan(-60);
});

test("a schedule and a search are sent from forms", async () => {
  const { url, mqtt } = await rack({ mixer: MIXER, deck: RECORDER });
  const page = await open(`${url}#/mixer`);
  await page.getByRole("searchbox").fill("schedule");
  const form = page.getByRole("form", { name: "Schedule", exact: true });
  await form.getByRole("textbox", { name: "Number" }).fill("3");
  await form.getByRole("textbox", { name: "Time" }).fill("7:30");
  await form.getByRole("button", { name: "Fri" }).click();
  await form.getByRole("combobox", { name: "Setting 1" }).selectOption("zone1_source");
  await form.getByRole("combobox", { name: "Value 1" }).selectOption("AUX");
  await form.getByRole("combobox", { name: "Setting 2" }).selectOption("zone1_volume");
  await form.getByRole("textbox", { name: "Value 2" }).fill("-30");
  await form.getByRole("button", { name: "Send" }).click();
  const schedule = { number: 3, days: ["fri"], time: "07:30", set: { zone1_source: "AUX", zone1_volume: -30 } };
  await eventually(() => expect(mqtt.json("av2mqtt/mixer/schedule")).toEqual(schedule));
  // The form now shows what the mixer said.
  await holds(form.getByRole("textbox", { name: "Time" }), "07:30");
  await expectAccessible(page);

  await page.goto(`${url}#/deck`);
  const search = page.getByRole("form", { name: "Track search" });
  await search.getByRole("textbox", { name: "Track" }).fill("two");
  await search.getByRole("button", { name: "Send" }).click();
  await reads(page.getByRole("alert"), /^track: /);
  await search.getByRole("textbox", { name: "Track" }).fill("2");
  await search.getByRole("combobox", { name: "Operation" }).selectOption("pause");
  await search.getByRole("button", { name: "Send" }).click();
  await mqtt.sees("av2mqtt/deck/track", "2");
  await mqtt.sees("av2mqtt/deck/playback", "paused");
  await expectAccessible(page);
});

test("shows HDMI inputs by name and the changer's disc, and dims what is in standby", async () => {
  const simulated = (model) => ({ model, name: model, connection: "simulator" });
  const { url, mqtt } = await rack({ hdmi: simulated("hdmi-cec"), cd: simulated("denon-dcm-390"), lounge: LOUNGE });
  const page = await open(url);
  await reads(page.getByRole("article", { name: "denon-dcm-390" }), "Disc 1");
  const inputs = page.getByRole("article", { name: "hdmi-cec" }).getByRole("combobox");
  await reads(inputs, /^TV\n.+ \(HDMI 1\)\nHDMI 2\n[\s\S]*\(HDMI 1\.1\)$/);
  await inputs.selectOption({ label: "TV" });
  await mqtt.sees("av2mqtt/hdmi/active_source", "0.0.0.0");

  await page.goto(`${url}#/lounge`);
  const opacity = (name) =>
    page
      .locator(`[data-property=${name}] .input > :is(.slider, .switch)`)
      .evaluate((one) => getComputedStyle(one).opacity);
  await eventually(async () => expect(await opacity("bass")).toBe("1"));
  await mqtt.ask("av2mqtt/lounge/set/power", "OFF");
  await eventually(async () => expect(await opacity("bass")).toBe("0.45"));
  expect([await opacity("system_power"), await opacity("release_link")]).toEqual(["1", "1"]);
  await expectAccessible(page, ["light"]);
});

test("says that a unit is the wrong model, and why the broker refuses", async () => {
  const [unit, broker, port] = [
    await simulator("jbl-ma710"),
    await mosquitto({ settings: ["allow_anonymous false"] }),
    await freePort(),
  ];
  const amp = { model: "jbl-ma510", name: "Amp", connection: `tcp://127.0.0.1:${unit.port}` };
  const bridge = await daemon({
    mqtt: { url: broker.url, username: "me", password: "wrong" },
    web: { port },
    devices: { amp },
  });
  await bridge.prints("The console is at");
  const page = await open(`http://127.0.0.1:${port}/`);
  await reads(page.getByRole("main"), "The broker refused the user name or password");
  const card = page.getByRole("article", { name: "Amp" });
  await reads(card, /Wrong model[\s\S]*identifies as “MA710”/);
  await expectAccessible(page);

  await unit.stop();
  await reads(card, "Offline");
  await simulator("jbl-ma510", { port: unit.port });
  await reads(card, "Online");
  await eventually(async () => expect(await card.innerText()).not.toContain("MA710"));
});

test("the doctor's report and the monitor's capture are saved masked, and both replay", async () => {
  const { url, mqtt } = await rack({ study: { model: "arcam-sa30", name: "Ada's study", connection: "simulator" } });
  await mqtt.sees("av2mqtt/study/availability", "online");
  const page = await open(`${url}#/study?monitor`);
  const monitor = page.getByRole("complementary");
  await reads(monitor, "Online.");
  await page.getByRole("button", { name: "Doctor" }).click();
  await reads(page.getByRole("region", { name: "Doctor" }), /Of \d+ queries: \d+ answered/);
  await mqtt.ask("av2mqtt/study/set/volume", "45");
  await reads(monitor, "volume = 45");
  await page.getByRole("region", { name: "Doctor" }).getByText("Not asked").last().click();
  await expectAccessible(page);

  const address = mqtt.on("av2mqtt/study/ip_address").at(-1);
  await reads(monitor, address);
  const files = [await saved(page, "Save the report"), await saved(page, "Save for a bug report")];
  expect(files[1]).toMatch(/-> 21 01 0D 01 2D 0D +set volume 45/);
  for (const file of files) {
    expect(file).toMatch(/from a simulator[\s\S]*ip_address = \*{8}/);
    expect([address, "Ada", "study"].filter((secret) => file.includes(secret))).toEqual([]);
    const { checked, faults } = await replay(file);
    expect([checked > 20, faults]).toEqual([true, []]);
  }
});
