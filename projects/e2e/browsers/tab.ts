import { expect } from '@playwright/test';
import { DEMO_PASSWORD, type DemoAccount } from '../support/public-api.ts';

export const SHOWN_FRAME = 'main > iframe:not([inert])';

/** What a story can ask of any browser. Debian's WebKit has no driver for Playwright. */
export interface Tab {
  goto(url: string): Promise<void>;
  reload(): Promise<void>;
  url(): Promise<string>;
  /** Clicks the last button or link that has this name. */
  click(name: string): Promise<void>;
  fill(label: string, value: string): Promise<void>;
  /** Types wherever the focus is, as a scanner does, and then presses Enter. */
  enter(text: string): Promise<void>;
  /** Runs an expression in the page. */
  evaluate<T>(expression: string): Promise<T>;
  /** The same, in the framed app that is on screen. */
  readonly app: Pick<Tab, 'click' | 'fill' | 'evaluate'>;
  /** Quits the browser, and starts it on the same profile without its HTTP cache. */
  restart(): Promise<void>;
  close(): Promise<void>;
}

/** The text that the page shows, with single spaces. It is empty between two pages. */
export async function textOf(tab: Pick<Tab, 'evaluate'>, selector = 'body') {
  const text = await tab
    .evaluate<string>(
      `[...document.querySelectorAll(${JSON.stringify(selector)})].map((one) => one.innerText).join(' ')`,
    )
    .catch(() => '');
  return text.replace(/\s+/g, ' ').trim();
}

export function see(tab: Pick<Tab, 'evaluate'>, text: string | RegExp, selector?: string) {
  return expect.poll(() => textOf(tab, selector), { intervals: [100, 250] }).toMatch(text);
}

/** Fills in and sends the sign-in form, once the tab has got there. */
export async function submitSignIn(tab: Tab, account: DemoAccount, password = DEMO_PASSWORD) {
  await tab.fill('Email', `${account}@example.com`);
  await tab.fill('Password', password);
  await tab.click('Sign in');
}

export async function signIn(tab: Tab, account: DemoAccount, url: string) {
  await tab.goto(url);
  await submitSignIn(tab, account);
  await see(tab, /Sign out/);
}

/** Makes the stored access token a day old, which the next page load finds. */
export function ageToken(tab: Tab) {
  return tab.evaluate(`(() => {
    const key = 'lemonmart.auth:/:session';
    const session = JSON.parse(localStorage.getItem(key));
    session.receivedAt -= 86400000;
    localStorage.setItem(key, JSON.stringify(session));
  })()`);
}
