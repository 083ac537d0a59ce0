import type { Locator, Page } from '@playwright/test';
import { expect } from '../support/public-api.ts';

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });

/** Whether an `<img>`, or an element's background, is a real image. The shell answers with its page. */
export async function expectImage(element: Locator) {
  const width = await element.evaluate(async (one) => {
    const image = new Image();
    image.src =
      one.getAttribute('src') ?? getComputedStyle(one).backgroundImage.replace(/^url\("|"\)$/g, '');
    await image.decode();
    return image.naturalWidth;
  });
  expect(width).toBe(12);
}

/** Call before the page loads. Gives a count of all that an app could leave behind in it. */
export async function watchLeftovers(page: Page) {
  await page.addInitScript(() => {
    const intervals = new Set();
    const [set, clear] = [setInterval, clearInterval];
    Object.assign(globalThis, {
      intervals,
      setInterval: (...args) => [set(...args)].map((id) => (intervals.add(id), id))[0],
      clearInterval: (id) => (intervals.delete(id), clear(id)),
    });
  });
  const browser = await page.context().newCDPSession(page);
  async function listenersOf(expression: string) {
    const { result } = await browser.send('Runtime.evaluate', { expression });
    const found = await browser.send('DOMDebugger.getEventListeners', {
      objectId: result.objectId!,
    });
    return found.listeners.map(({ type }) => `${expression} ${type}`).sort();
  }
  return async () => ({
    listeners: (await Promise.all(['window', 'document', 'document.body'].map(listenersOf))).flat(),
    ...(await page.evaluate(() => ({
      intervals: Reflect.get(globalThis, 'intervals').size,
      body: [...document.body.children].map(({ tagName, className }) => `${tagName}.${className}`),
      // The CDK keeps one sheet of empty media queries for good, to work around a browser's fault.
      styles: [...document.querySelectorAll('style, link[rel=stylesheet]')]
        .map((one) => one.getAttribute('href') ?? one.textContent.slice(0, 80))
        .filter((text) => text !== ''),
      hidden: document.querySelectorAll('body > [aria-hidden], body > [inert]').length,
      pageClasses: document.documentElement.className,
      scrollRestoration: history.scrollRestoration,
    }))),
  });
}
