import type { Frame, Page } from '@playwright/test';
import { CLEAR_PATH } from '#contracts/frames';
import type { Portal } from '../../platform/frame/src/client.ts';
import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { appIn, expectAppAt, test } from './frames-test.ts';

declare const lemonmart: Promise<Portal>;
declare const line: MessagePort;
declare const heard: unknown[];

/** Opens a line of the app's own to the shell, so that the bridge's good manners are out of the way. */
function bypassBridge(frame: Frame) {
  return frame.evaluate(async () => {
    const { port1, port2 } = new MessageChannel();
    const heard: unknown[] = [];
    parent.postMessage({ lemonmart: 'hello', href: location.href }, '*', [port2]);
    await new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(heard.push(data))));
    Object.assign(window, { line: port1, heard });
  });
}

async function open(page: Page, name: string, path: string) {
  await mainMenu(page).getByRole('link', { name, exact: true }).click();
  await expect(page).toHaveURL(path);
  return expectAppAt(page, '/');
}

test('a framed app reaches no storage, API or event that it was not given @both-modes', async ({
  page,
  apis,
  server,
  consoleErrors,
}) => {
  consoleErrors.allow(/net::ERR_FAILED|status of (403|502)/);
  await startSignedIn(page, 'manager', '/kept');
  const kept = await expectAppAt(page, '/');
  await kept.evaluate(async () => {
    localStorage.setItem('secret', 'of kept');
    const heard: unknown[] = [];
    for (const name of ['desk:forged', 'desk:saved'])
      (await lemonmart).events.on(name, (data) => heard.push([name, data]));
    Object.assign(window, { heard });
  });
  const desk = await open(page, 'Desk home', '/desk');

  await test.step('it is told who the user is, and its own settings', async () => {
    const told = await desk.evaluate(async () => {
      const portal = await lemonmart;
      portal.toast('<b>Saved</b>');
      return [portal.auth.state(), portal.settings];
    });
    expect(told).toMatchObject([{ status: 'signed-in', roles: ['manager'] }, { region: 'north' }]);
    await expect(page.getByText('<b>Saved</b>')).toBeVisible();
  });

  await test.step("the shell's storage, and another frame's", async () => {
    const found = await desk.evaluate(() =>
      [window, parent, parent.frames[0]].map((owner) => {
        try {
          return Object.keys(owner!.localStorage);
        } catch (error) {
          return (error as Error).name;
        }
      }),
    );
    expect(found).toEqual([[], 'SecurityError', 'SecurityError']);
    const clear = new URL(CLEAR_PATH, kept.url()).href;
    await desk.evaluate(
      (url) => fetch(url, { mode: 'no-cors', credentials: 'include' }).catch(String),
      clear,
    );
    expect(await kept.evaluate(() => localStorage.getItem('secret'))).toBe('of kept');
  });

  await bypassBridge(desk);

  await test.step('APIs', async () => {
    const before = apis.orders.paths.length;
    const own = new URL(desk.url()).origin;
    const refused = [
      `${apis.orders.url}/payroll`,
      `${apis.orders.url}/v1-other`,
      `${server.url}/api/v1/users`,
      `${server.url}/api/session`,
      `${own}/api/../payroll`,
      `${own}/api/%2e%2e/payroll`,
      `${own}/api/..%2fpayroll`,
      `${own}/api/admin/users`,
      `${own}/api//%41dmin;x/users`,
      `${own}/api/moved?to=/payroll`,
    ];
    const answers = await desk.evaluate(async (urls) => {
      const ask = (message: object) =>
        new Promise((resolve) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = ({ data }) => resolve(data.status === 200 || data.type === 'open');
          line.postMessage(message, [port2]);
        });
      const call = { type: 'call', method: 'GET', headers: [], body: null };
      return Promise.all([
        ...urls.map((url) => ask({ ...call, url })),
        ask({ type: 'socket', url: urls[0]!.replace('http', 'ws'), protocols: [] }),
        ask({ ...call, url: `${origin}/api/items` }),
      ]);
    }, refused);
    expect(answers).toEqual([...refused.map(() => false), false, true]);
    expect(apis.orders.paths.slice(before).sort()).toEqual(['/v1/items', '/v1/moved']);
  });

  await test.step('events, and the token', async () => {
    await desk.evaluate(() => {
      for (const name of ['desk:forged', 'desk:saved'])
        line.postMessage({ type: 'event', name, data: 1 });
    });
    await expect.poll(() => kept.evaluate(() => heard)).toEqual([['desk:saved', 1]]);
    await kept.evaluate(async () => {
      for (const name of ['kept:secret', 'kept:public']) (await lemonmart).events.emit(name, 2);
    });
    await expect
      .poll(() => desk.evaluate(() => heard.slice(1)))
      .toEqual([{ type: 'event', name: 'kept:public', data: 2 }]);
    expect(await desk.evaluate(() => JSON.stringify([heard, window.name]))).not.toMatch(
      /eyJ|secret/,
    );
  });
});

test('a framed app cannot move the top page, nor keep its line once it has left', async ({
  page,
  apis,
  consoleErrors,
}) => {
  consoleErrors.allow(/Unsafe attempt to initiate navigation/);
  const outside = `${apis.notes.url}/elsewhere`;
  await startSignedIn(page, 'clerk', '/kept');
  const kept = await expectAppAt(page, '/');
  const desk = await open(page, 'Desk home', '/desk');

  await test.step('by itself, or through a window that it opens', async () => {
    await desk.evaluate((href) => location.assign(href), outside);
    await expect(page.getByText(/^Desk wants to open 127/)).toBeVisible();
    const attempts = await desk.evaluate((href) => {
      const popup = window.open('')! as Window & typeof globalThis;
      const moves = [
        () => top!.location.replace(href),
        () => popup.eval(`opener.top.location.replace(${JSON.stringify(href)})`),
      ];
      return moves.map((move) => {
        try {
          return move();
        } catch (error) {
          return (error as Error).name;
        }
      });
    }, outside);
    expect(attempts).toEqual(['SecurityError', 'SecurityError']);
  });

  await test.step('through the shell: not to a script, not by its address, and not out of sight', async () => {
    await bypassBridge(desk);
    await kept.evaluate(() => history.pushState(null, '', '/hidden'));
    await desk.evaluate(() => {
      const href = 'javascript:document.title="Taken"';
      line.postMessage({ type: 'open', href, isAsked: true }, {
        includeUserActivation: true,
      } as object);
      for (const href of ['x:/../../status', `${origin}/%2e%2e/status`])
        line.postMessage({ type: 'address', href, moves: 0 });
      line.postMessage({ type: 'traverse', delta: -2 });
    });
    await expect(page.getByText('Desk wants to go to another page.')).toBeVisible();
    await expect(page).toHaveURL('/desk/status');
    await expect(page).toHaveTitle('Desk · LemonMart');
  });

  await test.step("a page of another origin gets no line, and the app's is cut", async () => {
    const other = new URL('/about.html', kept.url()).href;
    await kept.evaluate(() => {
      onmessage = ({ ports }) => Object.assign(window, { line: ports[0] });
    });
    await desk.evaluate((href) => {
      parent.frames[0]!.postMessage('', '*', [line]);
      // The bridge leaves a posted form to the browser.
      const form = Object.assign(document.createElement('form'), { method: 'post', action: href });
      document.body.appendChild(form).submit();
    }, other);
    consoleErrors.allow(/status of 405/, /target origin provided/, /the app left that origin/);
    await expect(page.getByRole('alert')).toContainText('the app left that origin');
    await kept.evaluate(async () => {
      line.postMessage({ type: 'toast', message: 'Over the old line' });
      (await lemonmart).toast('Over its own line');
    });
    await expect(page.getByText('Over its own line')).toBeVisible();
    await expect(page.getByText('Over the old line')).toBeHidden();
    await page.getByRole('button', { name: 'Retry' }).click();
    await expectAppAt(page, '/status');
  });
});

test("a framed app's storage is gone before the next user opens it, in every tab", async ({
  page,
  context,
}) => {
  const store = (frame: Frame) =>
    frame.evaluate(async () => {
      for (const area of [localStorage, sessionStorage]) area.setItem('draft', 'private');
      document.cookie = 'draft=private; Path=/; Secure; SameSite=None; Partitioned';
      await new Promise((resolve) => (indexedDB.open('draft').onsuccess = resolve));
      await caches.open('draft');
    });
  const count = async (tab: Page) =>
    (await expectAppAt(tab, '/')).evaluate(async () => [
      localStorage.length,
      sessionStorage.length,
      Number(document.cookie.includes('draft')),
      (await indexedDB.databases()).length,
      (await caches.keys()).length,
    ]);
  const other = await context.newPage();
  await startSignedIn(page, 'clerk', '/desk');
  await other.goto('/desk');
  for (const tab of [page, other]) await store(await expectAppAt(tab, '/'));
  await other.goto('/healthz');

  await startSignedIn(page, 'clerk', '/desk');
  expect(await count(page), 'the same user, signed in again').toEqual([1, 1, 1, 1, 1]);

  // No sign-out comes between, as after a sign-in that has lapsed.
  await startSignedIn(page, 'cashier', '/desk');
  expect(await count(page)).toEqual([0, 0, 0, 0, 0]);
  await appIn(page)
    .locator('body')
    .evaluate(() => localStorage.setItem('own', 'kept'));
  await other.goto('/desk');
  expect(await count(other)).toEqual([1, 0, 0, 0, 0]);
});
