import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** The page passes axe in light at its own size and in dark at 360 px, where it must also fit. */
export async function expectAccessible(page: Page) {
  const size = page.viewportSize()!;
  // Sending axe costs as much as running it, so each page gets it once.
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(`${axe.source};0`);
  await page.emulateMedia({ colorScheme: 'light' });
  await expectNoViolations(page, 'light');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), 'page width at 360 px')
    .toBeLessThanOrEqual(360);
  await expectNoViolations(page, 'dark, 360 px');

  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(size);
}

async function expectNoViolations(page: Page, mode: string) {
  // Colours that are still fading would be judged half way.
  await page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const ending = document
      .getAnimations()
      .filter((one) => Number(one.effect?.getComputedTiming().endTime) < 2000);
    await Promise.allSettled(ending.map((one) => one.finished));
  });
  const found = await page.evaluate(async (values) => {
    // A bar that sticks to the bottom cuts whichever target is scrolled under it just now.
    const bars = [...document.querySelectorAll<HTMLElement>('main *')].filter((element) => {
      const { position, bottom } = getComputedStyle(element);
      return position === 'sticky' && bottom !== 'auto';
    });
    for (const bar of bars) bar.style.position = 'static';
    const { violations } = await (globalThis as unknown as { axe: typeof axe }).axe.run({
      runOnly: { type: 'tag', values },
      // It would fetch stylesheets against the CSP.
      preload: false,
      resultTypes: ['violations'],
    });
    for (const bar of bars) bar.style.removeProperty('position');
    return violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  }, WCAG_22_AA);
  expect(found, `axe, ${mode}`).toEqual([]);
}
