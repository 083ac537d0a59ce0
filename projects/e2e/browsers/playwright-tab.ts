import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext, FrameLocator, Page } from '@playwright/test';
import { SHOWN_FRAME, type Tab } from './tab.ts';

/** Where Chromium and Firefox keep the HTTP cache, which could hide a gap in the offline copy. */
const HTTP_CACHES = ['Default/Cache', 'cache2'];

/** A tab of a browser that Playwright drives, with a profile on disk. */
export async function playwrightTab(launch: (profile: string) => Promise<BrowserContext>) {
  const profile = await mkdtemp(join(tmpdir(), 'lemonmart-profile-'));
  let page!: Page;
  const start = async () => {
    const context = await launch(profile);
    context.setDefaultTimeout(30_000);
    page = context.pages()[0] ?? (await context.newPage());
  };
  await start();

  return {
    // The shell may leave for the sign-in page before the load has ended.
    goto: async (url) => void (await page.goto(url, { waitUntil: 'commit' })),
    reload: async () => void (await page.reload({ waitUntil: 'commit' })),
    url: () => page.evaluate('location.href'),
    ...controlsIn(() => page),
    app: {
      ...controlsIn(() => page.frameLocator(SHOWN_FRAME)),
      async evaluate(expression) {
        const frame = await (await page.$(SHOWN_FRAME))!.contentFrame();
        return frame!.evaluate(expression);
      },
    },
    enter: (text) => page.keyboard.type(`${text}\n`),
    evaluate: (expression) => page.evaluate(expression),
    async restart() {
      await page.context().close();
      for (const cache of HTTP_CACHES)
        await rm(join(profile, cache), { recursive: true, force: true });
      await start();
    },
    async close() {
      await page.context().close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  } satisfies Tab;
}

function controlsIn(scope: () => Page | FrameLocator): Pick<Tab, 'click' | 'fill'> {
  return {
    click(name) {
      const [button, link] = (['button', 'link'] as const).map((role) =>
        scope().getByRole(role, { name, exact: true }),
      );
      return button!.or(link!).last().click();
    },
    fill: (label, value) => scope().getByLabel(label, { exact: true }).fill(value),
  };
}
