import { randomUUID } from 'node:crypto';
import { expect, type Page } from '@playwright/test';
import { decodeJwt } from 'jose';
import { TestBrowser } from '../../platform/server/src/testing/test-browser.ts';
import type { DemoAccount } from './sign-in.ts';

/**
 * Opens a URL as someone who signed in earlier, which takes one page load where `signIn` takes
 * three. The sign-in is real, and is stored as 969d3e3 stored it, which every release must open.
 */
export async function startSignedIn(page: Page, account: DemoAccount, url = '/') {
  await page.goto(url.replace(/^(https?:\/\/[^/]+)?.*/, '$1/healthz'));
  const { origin } = new URL(page.url());
  const browser = new TestBrowser(origin);
  const tokens = await browser.signIn(`${account}@example.com`);
  const { sub: id, name, email, roles, iss, aud } = decodeJwt(tokens.id_token);
  const session = {
    version: 1,
    id: randomUUID(),
    generation: 0,
    era: `${iss} ${aud} `,
    receivedAt: Date.now(),
    user: { id, name, email },
    roles,
    accessToken: tokens.access_token,
    refreshToken: tokens.refresh_token,
    idToken: tokens.id_token,
    lifetimeSeconds: tokens.expires_in,
    renewable: true,
  };
  const cookies = [...browser.cookies].map(([name, value]) => ({ name, value, url: origin }));
  await page.context().addCookies(cookies);
  await page.evaluate(
    (json) => localStorage.setItem('lemonmart.auth:/:session', json),
    JSON.stringify(session),
  );
  await page.goto(url);
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible();
}
