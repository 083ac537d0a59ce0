import type { Page } from '@playwright/test';
import { expect, LemonMartServer, testWithoutServer } from '../support/public-api.ts';
import { startHttpsProxy } from './behind-nginx.ts';
import { EchoApi } from './echo-api.ts';
import { publishFrame } from './framed-build.ts';

export const MENU = [
  { label: 'Desk home', path: '' },
  { label: 'Desk reports', path: 'reports' },
  { label: 'Desk inbox', path: '#/inbox' },
  { label: 'Desk payroll', path: 'payroll', requiredRoles: ['manager'] },
];

/** What the config grants: `desk` has the orders, but for their admin part. `kept` has nothing. */
export function grantsFor(orders: EchoApi, notes: EchoApi) {
  return {
    apis: {
      orders: { url: `${orders.url}/v1`, remotes: ['desk'], path: '/api' },
      'orders-admin': { url: `${orders.url}/v1/admin` },
      payroll: { url: `${orders.url}/payroll` },
      notes: { url: `${notes.url}/notes`, remotes: ['desk'] },
    },
    frames: {
      desk: { emits: ['desk:saved'], hears: ['kept:public'] },
      kept: { emits: ['kept:public', 'kept:secret'], hears: ['desk:saved', 'desk:forged'] },
    },
    remoteSettings: { desk: { region: 'north' }, kept: { secret: true } },
  };
}

/** A server with the hand-written app published twice: as `desk`, and kept alive as `kept`. */
export const test = testWithoutServer.extend<
  object,
  { apis: Record<'orders' | 'notes', EchoApi>; behindNginx: boolean; server: LemonMartServer }
>({
  apis: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const apis = { orders: await new EchoApi().start(), notes: await new EchoApi().start() };
      await use(apis);
      await Promise.all([apis.orders.stop(), apis.notes.stop()]);
    },
    { scope: 'worker' },
  ],

  behindNginx: [false, { scope: 'worker', option: true }],

  server: [
    async ({ apis, behindNginx }, use) => {
      const proxy = behindNginx ? await startHttpsProxy() : undefined;
      const config = { ...grantsFor(apis.orders, apis.notes), ...proxy?.config };
      const server = await LemonMartServer.start({ config, env: proxy?.env });
      await Promise.all([
        publishFrame(server, { name: 'desk', nav: MENU }),
        publishFrame(server, { name: 'kept', keepAlive: true }),
      ]);
      await use(server);
      await Promise.all([server.close(), proxy?.stop()]);
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  baseURL: ({ server }, use) => use(server.url),
});

/** The app that is on screen. */
export const appIn = (page: Page) => page.frameLocator('main > iframe:not([inert])');

/** Waits until the app shows one of its own addresses, and resolves to its frame. */
export async function expectAppAt(page: Page, address: string) {
  await expect(appIn(page).getByRole('heading')).toHaveText(`Désk at ${address}`);
  const element = await appIn(page).owner().elementHandle();
  return (await element!.contentFrame())!;
}
