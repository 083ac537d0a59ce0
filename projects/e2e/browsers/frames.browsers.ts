import { EchoApi } from '../frames/echo-api.ts';
import { publishFrame } from '../frames/framed-build.ts';
import { grantsFor, MENU } from '../frames/frames-test.ts';
import { expect } from '../support/public-api.ts';
import { test as base } from './browser-test.ts';
import { see, signIn, submitSignIn, type Tab } from './tab.ts';

const test = base.extend<{ api: EchoApi; portal: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  api: async ({}, use) => {
    const api = await new EchoApi().start();
    await use(api);
    await api.stop();
  },
  portal: async ({ api, startServer }, use) => {
    const server = await startServer({
      config: { ...grantsFor(api, api), csp: { 'frame-src': [api.url] } },
    });
    await publishFrame(server, { name: 'desk', nav: MENU });
    await publishFrame(server, { name: 'kept', keepAlive: true });
    await use(server.url);
  },
});

async function expectAt(tab: Tab, address: string, inPortal = `/desk${address}`) {
  const heading = () => tab.app.evaluate('document.querySelector("h1").textContent').catch(String);
  await expect.poll(heading).toBe(`Désk at ${address}`);
  await expect.poll(() => tab.evaluate('location.href.slice(origin.length)')).toBe(inPortal);
}

test("a framed app shares the portal's history", async ({ tab, api, portal }) => {
  const back = () => tab.evaluate('history.back()');
  await signIn(tab, 'clerk', `${portal}/desk/start`);
  await expectAt(tab, '/start');
  await tab.app.evaluate('globalThis.marked = true');

  await tab.app.click('Reports');
  await expectAt(tab, '/reports/?flag&q=a+b');
  await tab.app.click('Lemon');
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  await tab.click('Desk inbox');
  await expectAt(tab, '/#/inbox', '/desk#/inbox');
  await back();
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  await tab.app.click('Close');
  await expectAt(tab, '/reports/?flag&q=a+b');
  await see(tab.app, '{"from":"Reports"}');
  await tab.evaluate('history.forward()');
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  expect(await tab.app.evaluate('globalThis.marked')).toBe(true);

  await tab.reload();
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  await see(tab.app, '{"from":"Lemon"}');
  await tab.app.click('To the end');
  await expectAt(tab, '/wiki/Lemon_(fruit)#end');
  await back();
  await expectAt(tab, '/wiki/Lemon_(fruit)');

  await tab.app.click('About');
  await expect.poll(() => tab.evaluate('document.title')).toBe('About · LemonMart');
  await back();
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  await tab.app.evaluate('void setTimeout(() => location.assign("/reports/7"))');
  await expectAt(tab, '/reports/7');
  await back();
  await expectAt(tab, '/wiki/Lemon_(fruit)');

  // WebKit lets no field of a frame take the focus before a click in it.
  await tab.app.click('Load more');
  await tab.app.fill('Note', 'unsaved');
  await tab.evaluate('void (window.confirm = (text) => !(globalThis.asked = text))');
  await tab.click('Status');
  await expect.poll(() => tab.evaluate('globalThis.asked')).toMatch(/lose your changes/);
  await expectAt(tab, '/wiki/Lemon_(fruit)');
  await tab.app.fill('Note', 'saved');

  await tab.evaluate('onsecuritypolicyviolation = () => (document.title = "Blocked"), 0');
  await tab.app.click('Export');
  await expect.poll(() => api.paths).toContain('/v1/export');
  await tab.app.evaluate('fetch("/api/later").then(({ ok }) => ok)');
  expect(await tab.evaluate('[document.hidden, document.title === "Blocked"]')).toEqual([
    false,
    false,
  ]);
});

test('a framed app gets its APIs, and nothing else of the portal or the last user', async ({
  tab,
  api,
  portal,
}) => {
  const attempt = (code: string) =>
    tab.app.evaluate(`(async () => ${code})().catch((error) => error.name)`);
  await signIn(tab, 'clerk', `${portal}/kept`);
  await expectAt(tab, '/', '/kept');
  await tab.click('Desk home');
  await expectAt(tab, '/', '/desk');

  await test.step('its APIs', async () => {
    const form = '((form) => (form.append("a", new File(["b"], "c.txt")), form))(new FormData())';
    const answers = [
      await attempt(`(await fetch('/api/a', { method: 'POST', body: ${form} })).text()`),
      await attempt(`new Promise((done) => {
        const xhr = Object.assign(new XMLHttpRequest(), { onload: () => done(xhr.response) });
        xhr.open('POST', '/api/a');
        xhr.send(${form});
      })`),
    ];
    for (const answer of answers) expect(answer).toMatch(/"user":"clerk".*c\.txt/);
    const first = (source: string, type: string) =>
      attempt(
        `new Promise((done) => ${source}.addEventListener('${type}', ({ data }) => done(data)))`,
      );
    expect(await first('new EventSource("/api/events")', 'greeting')).toBe('clerk');
    expect(await first('new WebSocket("/api/live")', 'message')).toBe('Hello, clerk');
  });

  await test.step('the shell, another frame, another API and the top page', async () => {
    expect(await attempt('parent.localStorage.length')).toBe('SecurityError');
    expect(await attempt('parent.frames[0].localStorage.length')).toBe('SecurityError');
    expect(await attempt('fetch("/api/admin/users")')).toBe('TypeError');
    expect(await attempt(`(await (await fetch('${api.url}/payroll')).json()).user`)).toBe('nobody');
    await attempt(`top.location.replace('${api.url}/taken')`);
    await attempt(`(await lemonmart).navigate('/status')`);
    await see(tab, 'Desk wants to open /status.');
    await expectAt(tab, '/', '/desk');
  });

  await test.step('its storage, for the next user', async () => {
    // It also makes the database. WebKit lists none to a frame, so only its version can tell.
    const stored = () =>
      attempt(`new Promise((done) => {
        const [opening, found] = [indexedDB.open('draft'), [localStorage.length, sessionStorage.length, 1]];
        opening.onupgradeneeded = () => (found[2] = 0, opening.result.createObjectStore('drafts'));
        opening.onsuccess = () => done(found);
      })`);
    await attempt("localStorage.draft = sessionStorage.draft = 'private'");
    await stored();
    expect(await stored()).toEqual([1, 1, 1]);
    await tab.click('Sign out');
    await see(tab, /signed out/i);
    await tab.goto(`${portal}/desk`);
    await submitSignIn(tab, 'cashier');
    await expectAt(tab, '/', '/desk');
    expect(await stored()).toEqual([0, 0, 0]);
  });

  await test.step('its line, once it has left', async () => {
    await attempt(`void setTimeout(() => document.body.appendChild(
      Object.assign(document.createElement('form'), { method: 'post', action: '${api.url}/left' })).submit())`);
    await see(tab, 'the app left that origin', '[role=alert]');
    await tab.click('Retry');
    await expectAt(tab, '/', '/desk');
  });
});
