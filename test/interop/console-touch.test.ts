import { expect, test } from "vitest";
import { eventually } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { holds, LOUNGE, rack, reads } from "./support/console.js";
import { simulator } from "./support/processes.js";
import { expectRoomForFingers, fingerOn, PHONE } from "./support/touch.js";

const open = useBrowser();

async function loungeOnAPhone() {
  const { url, mqtt } = await rack({ lounge: LOUNGE });
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  await mqtt.ask("av2mqtt/lounge/set/volume", "30");
  const page = await open(`${url}#/lounge`, PHONE);
  const readout = page.getByRole("textbox", { name: "Volume, as a number", exact: true });
  await holds(readout, "30");
  const sent = () => mqtt.on("av2mqtt/lounge/result").slice(1).map(JSON.parse);
  return { page, mqtt, readout, sent, finger: await fingerOn(page) };
}

test("a finger that scrolls from a slider sends nothing; a tap and a sideways drag do", async () => {
  const { page, readout, sent, finger } = await loungeOnAPhone();
  const slider = page.getByRole("slider", { name: "Volume", exact: true });
  for (const [share, across] of [
    [0.33, 0],
    [0.42, 0],
    [0.9, 40],
  ]) {
    await finger.swipe(slider, share, across, -120);
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(50);
  }

  await finger.down(slider, 0.6);
  await finger.lift();
  await holds(readout, "33");
  await eventually(() => expect(sent()).toMatchObject([{ property: "volume", value: 33 }]));

  // The thumb moves with the finger, and does not jump to it.
  await finger.swipe(slider, 0.8, -30, 4);
  await eventually(async () => expect(Number(await readout.inputValue())).toBeLessThan(28));
  expect(Math.max(...sent().map(({ value }) => value))).toBe(33);
});

test("a held key repeats until the finger lifts or the page hides, and a scroll from it sends nothing", async () => {
  const { page, mqtt, sent, finger } = await loungeOnAPhone();
  const [louder, left] = ["Volume up", "Left"].map((name) => page.getByRole("button", { name, exact: true }));
  /** Anything that the page still held would be sent within this time. */
  const laterCount = async () => {
    await page.waitForTimeout(700);
    await mqtt.ask("av2mqtt/lounge/set/mute", "OFF");
    return sent().filter(({ property }) => property !== "mute").length;
  };
  let posts = 0;
  page.on("request", (request) => request.method() === "POST" && posts++);
  await finger.swipe(louder, 0.5, 0, -120);
  await louder.tap();
  expect(await laterCount()).toBe(1);

  for (const [key, end] of [
    [louder, () => finger.lift()],
    [left, () => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")))],
  ]) {
    const before = sent().length;
    await finger.down(key);
    await eventually(() => expect(sent().length).toBeGreaterThan(before + 3));
    await end();
    const atTheEnd = posts;
    // One may have been on its way.
    expect(await laterCount()).toBeLessThanOrEqual(atTheEnd + 1);
  }
  expect(sent().findLast(({ property }) => property === "key").value).toBe("left");
});

test("a held key does not run ahead of a unit that has stopped answering", async () => {
  const unit = await simulator("arcam-sa30");
  const { url, mqtt } = await rack({ amp: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${unit.port}` } });
  const page = await open(`${url}#/amp`, PHONE);
  await holds(page.getByRole("textbox", { name: "Volume, as a number" }), "30");
  const posts = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request));
  const finger = await fingerOn(page);
  unit.child.kill("SIGSTOP");
  await finger.down(page.getByRole("button", { name: "Volume down" }));
  await eventually(() => expect(posts).toHaveLength(1));
  await page.waitForTimeout(1000);
  await finger.lift();
  unit.child.kill("SIGCONT");
  await mqtt.sees("av2mqtt/amp/volume", "29");
  expect(posts).toHaveLength(1);
});

test("a device's page leads with its controls, and comes back after the network has been away", async () => {
  const { page, mqtt, readout } = await loungeOnAPhone();
  const [ok, search] = await Promise.all(
    [page.getByRole("button", { name: "OK" }), page.getByRole("searchbox")].map((control) => control.boundingBox()),
  );
  expect([ok.y + ok.height < 680, search.y > ok.y]).toEqual([true, true]);
  await reads(page.getByRole("link", { name: /^Zone 2 \S/ }), /Zone 2\s+Off +· +CBL\/SAT/);
  await page.evaluate(() => {
    for (const fold of document.querySelectorAll<HTMLElement>("h2 [aria-expanded=false], summary")) fold.click();
  });
  await expectRoomForFingers(page);
  await expectAccessible(page, ["light"]);

  await page.context().setOffline(true);
  const reconnected = page.waitForRequest(/api\/events/);
  await mqtt.ask("av2mqtt/lounge/set/volume", "21");
  await page.context().setOffline(false);
  await reconnected;
  await holds(readout, "21");
});
