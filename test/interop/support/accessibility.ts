import axe from "axe-core";
import type { Page } from "playwright-core";
import { expect } from "vitest";

/** Serious by axe-core's own rating, but off by default. */
const FURTHER_RULES = { "label-content-name-mismatch": { enabled: true } };

/** Fails on anything that axe-core finds in the page as it stands, in the light theme or in the dark. */
export async function expectAccessible(page: Page, themes: ("light" | "dark")[] = ["dark", "light"]) {
  // Evaluated, since the page's policy lets no script be added.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  for (const colorScheme of themes) {
    // A colour that is still fading would be measured half-way.
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await page.evaluate(
      (rules) => window.axe.run({ rules, resultTypes: ["violations"] }),
      FURTHER_RULES,
    );
    const faults = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    );
    expect(faults, `${page.url()}, ${colorScheme}`).toEqual([]);
  }
}
