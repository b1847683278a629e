import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { eventually, freePort } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { LOUNGE, rack, reads } from "./support/console.js";
import { simulator } from "./support/processes.js";
import { expectRoomForFingers, PHONE } from "./support/touch.js";

const open = useBrowser();

const PROJECTOR = { model: "pjlink", name: "Projector", connection: "simulator" };

function tap(page: Page, name: string) {
  return page.getByRole("button", { name, exact: true }).tap();
}

async function expectOneScreen(page: Page) {
  const { scrollWidth, scrollHeight } = await page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { scrollWidth, scrollHeight };
  });
  expect({ width: scrollWidth, height: scrollHeight }).toEqual(page.viewportSize());
  await expectRoomForFingers(page);
}

test("from two units, through Save as an activity and Off, to one tap that starts it", async () => {
  const { url, mqtt } = await rack({ lounge: LOUNGE, projector: PROJECTOR }, { edit: true });
  const page = await open(url, PHONE);
  await reads(page.getByRole("main"), "2 of 2 online");
  await page.getByRole("article", { name: "Lounge" }).getByRole("combobox").selectOption("Blu-ray");
  await page.getByRole("article", { name: "Projector" }).getByRole("combobox").selectOption("Digital 2");
  await mqtt.ask("av2mqtt/lounge/set/volume", "42");
  await mqtt.sees("av2mqtt/projector/source", "Digital 2");
  await tap(page, "Picture mute");
  await reads(page.getByRole("article", { name: "Projector" }), /On +· +Picture muted/);
  await expectRoomForFingers(page);

  await page.getByRole("link", { name: "Save as an activity" }).tap();
  await page.getByRole("checkbox", { name: /^Lounge Blu-ray.*volume 42/ }).tap();
  await page.getByRole("checkbox", { name: /^Projector/ }).tap();
  await page.getByLabel("Name", { exact: true }).fill("Film");
  await page.getByLabel("Name of the room").fill("Cinema");
  await expectRoomForFingers(page);
  await expectAccessible(page);
  await tap(page, "Save the activity");
  await page.getByRole("button", { name: "Film", pressed: true }).waitFor();

  await mqtt.ask("av2mqtt/lounge/set/source", "CD");
  await mqtt.ask("av2mqtt/lounge/set/volume", "20");
  await tap(page, "Off");
  await page.getByRole("button", { name: "Off", pressed: true }).waitFor();
  await mqtt.sees("av2mqtt/lounge/power", "OFF");
  await mqtt.sees("av2mqtt/projector/power", "OFF");
  await expectOneScreen(page);

  await tap(page, "Film");
  await reads(page.getByRole("main"), /Starting Film…\s+Projector is (cooling|warming)/);
  await page.getByRole("button", { name: "Film", pressed: true }).waitFor();
  const state = ["lounge/power", "lounge/source", "lounge/volume", "projector/power", "projector/source"];
  await eventually(() =>
    expect(state.map((topic) => mqtt.last.get(`av2mqtt/${topic}`))).toEqual(["ON", "Blu-ray", "42", "ON", "Digital 2"]),
  );
  await tap(page, "Volume up");
  await reads(page.getByRole("group", { name: "Controls" }), "42.5");
  await expectOneScreen(page);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Edit the activities" }).tap();
  await page.getByRole("form", { name: "Film" }).getByLabel("Name").fill("Movie");
  await page.getByRole("form", { name: "Film" }).getByRole("button", { name: "Rename" }).tap();
  await mqtt.sees("av2mqtt/cinema/activity", "Movie");
  await expectAccessible(page, ["light"]);
  await tap(page, "Remove");
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).tap();
  await mqtt.sees("av2mqtt/cinema/activity", "");
});

test("a room leads the overview, names a failed member even to a page that comes later, and shows a cover", async () => {
  const port = await freePort();
  const devices = {
    lounge: LOUNGE,
    amp: { model: "arcam-sa30", name: "Terrace", connection: `tcp://127.0.0.1:${port}` },
    music: { model: "heos", connection: "simulator" },
  };
  const idle = Array.from({ length: 9 }, (_, at) => [`Activity ${at}`, { members: { lounge: { source: "CD" } } }]);
  const Party = { controls: "music", members: { lounge: {}, amp: { source: "Phono" }, music: {} } };
  const rooms = { den: { volume: "lounge", activities: { Party, ...Object.fromEntries(idle) } } };
  const { url, mqtt } = await rack(devices, {}, rooms);
  await mqtt.sees("av2mqtt/music/availability", "online");
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  await mqtt.ask("av2mqtt/den/set/activity", "Party");

  const page = await open(url, PHONE);
  await reads(page.getByRole("article").first(), /^Den/);
  await page.getByRole("article").getByRole("link", { name: "Den" }).tap();
  await reads(page.getByRole("alert"), /^Terrace failed\. It is offline/);
  await expectOneScreen(page);
  await expectAccessible(page);
  // What a browser's own bars leave of that screen.
  await page.setViewportSize({ width: 390, height: 664 });
  await expectOneScreen(page);

  await simulator("arcam-sa30", { port });
  await reads(page.getByRole("link", { name: /^Terrace/ }), "Online");
  await tap(page, "Try again");
  await page.getByRole("button", { name: "Party", pressed: true }).waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
  await tap(page, "Play");
  const cover = page.getByRole("img", { name: "Cover" });
  await eventually(async () => expect(await cover.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0));
  await reads(page.getByRole("main"), mqtt.last.get("av2mqtt/den/title"));
  await expectOneScreen(page);
});

test("commands that wait for a slow unit hold up no other, and their results still arrive", async () => {
  const unit = await simulator("arcam-sa30");
  const { url, mqtt } = await rack({
    amp: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${unit.port}` },
    lounge: LOUNGE,
  });
  const page = await open(url);
  await reads(page.getByRole("main"), "2 of 2 online");
  unit.child.kill("SIGSTOP");
  const mute = (name: string) => page.getByRole("article", { name }).getByRole("button", { name: "Mute", exact: true });
  // More than a browser has connections.
  await mute("Amp").click({ clickCount: 8 });
  await mute("Lounge").click();
  await mqtt.sees("av2mqtt/lounge/mute", "ON");
  await reads(page.getByRole("article", { name: "Amp" }), /did not answer|Offline/);
});
