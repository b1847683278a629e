import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** A finger on Chromium's own touch input, so that the browser decides what is a scroll and what is a tap. */
export async function fingerOn(page: Page) {
  const session = await page.context().newCDPSession(page);
  let point = { x: 0, y: 0 };
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const finger = {
    /** `share` is how far along the control it lands. */
    async down(control: Locator, share = 0.5) {
      await control.evaluate((element) => element.scrollIntoView({ block: "center" }));
      const { x, y, width, height } = await control.boundingBox();
      point = { x: x + width * share, y: y + height / 2 };
      await send("touchStart", [point]);
    },
    async move(across: number, down: number) {
      for (let step = 0; step < 6; step++) {
        point = { x: point.x + across / 6, y: point.y + down / 6 };
        await send("touchMove", [point]);
      }
    },
    lift: () => send("touchEnd", []),
    async swipe(control: Locator, share: number, across: number, down: number) {
      await finger.down(control, share);
      await finger.move(across, down);
      // A finger that rests before it lifts leaves the page no momentum.
      await page.waitForTimeout(150);
      await finger.lift();
    },
  };
  return finger;
}

/** Fails for each control on the page that is less than 44 px wide or high. */
export async function expectRoomForFingers(page: Page) {
  const small = await page.evaluate(() =>
    [...document.querySelectorAll("a, button, input, select, summary")].flatMap((control) => {
      // A label, or the header that a card's link covers, is part of the target.
      const { width, height } = (control.closest("label, .device-card > header") ?? control).getBoundingClientRect();
      const isSmall = control.checkVisibility() && Math.min(width, height) < 43.9;
      return isSmall ? `${width} by ${height}: ${control.outerHTML.slice(0, 120)}` : [];
    }),
  );
  expect(small, page.url()).toEqual([]);
}
