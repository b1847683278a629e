import { expect, test } from "vitest";
import { eventually } from "../support/waiting.js";
import { useBrowser } from "./support/browser.js";
import { holds, LOUNGE, rack } from "./support/console.js";
import { fingerOn, PHONE } from "./support/touch.js";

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
