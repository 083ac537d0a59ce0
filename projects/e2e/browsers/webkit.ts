import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import { programNamed } from './programs.ts';
import { SHOWN_FRAME, type Tab } from './tab.ts';

const ENTER = '\ue007';

/** WebKitGTK's MiniBrowser on a screen of its own, driven by the WebDriver protocol. */
export async function webkitTab(): Promise<Tab> {
  const driver = await startDriver();
  const [binary] = globSync('/usr/lib/*/webkit2gtk-4.*/MiniBrowser');
  const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } };
  const { sessionId } = await driver
    .send('POST', '/session', { capabilities: { alwaysMatch } })
    .catch(async (error) => {
      await driver.stop();
      throw error;
    });
  const post = (path: string, body = {}) =>
    driver.send('POST', `/session/${sessionId}${path}`, body);
  const evaluate = (expression: string) =>
    post('/execute/sync', { script: `return ${expression}`, args: [] });
  /** Waits for an element as Playwright would: until it is there and takes the action. */
  const act = (find: (name: string) => unknown, name: string, action: (at: string) => unknown) =>
    expect(async () => {
      const element = await evaluate(`(${find})(${JSON.stringify(name)})`);
      if (!element) throw new Error(`Nothing on the page is named "${name}".`);
      await action(`/element/${Object.values(element)[0]}`);
    }).toPass({ timeout: 30_000, intervals: [100, 250] });

  const click = (name: string) => act(controlNamed, name, (at) => post(`${at}/click`));
  const fill = (label: string, text: string) =>
    act(fieldNamed, label, async (at) => {
      await post(`${at}/clear`);
      await post(`${at}/value`, { text });
    });
  const inApp =
    (action: (...values: string[]) => Promise<unknown>) =>
    async (...values: string[]) => {
      await post('/frame', { id: await evaluate(`document.querySelector('${SHOWN_FRAME}')`) });
      return action(...values).finally(() => post('/frame', { id: null })) as Promise<never>;
    };

  await post('/window/rect', { width: 1280, height: 900 });
  return {
    goto: (url) => post('/url', { url }),
    reload: () => post('/refresh'),
    url: () => evaluate('location.href'),
    click,
    fill,
    app: { click: inApp(click), fill: inApp(fill), evaluate: inApp(evaluate) },
    enter(text) {
      const actions = [...text, ENTER].flatMap((value) =>
        ['keyDown', 'keyUp'].map((type) => ({ type, value })),
      );
      return post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    evaluate,
    // Under automation WebKit keeps nothing on disk, so leaving the site is the nearest thing.
    restart: () => post('/url', { url: 'about:blank' }),
    close: () => driver.send('DELETE', `/session/${sessionId}`).finally(driver.stop),
  };
}

async function startDriver() {
  const port = await freePort();
  const home = await mkdtemp(join(tmpdir(), 'lemonmart-webkit-'));
  const [xvfb, ...command] = ['xvfb-run', 'dbus-run-session', 'WebKitWebDriver'].map(programNamed);
  const args = ['-a', '-s', '-screen 0 1400x1000x24', ...command, `--port=${port}`];
  const child = spawn(xvfb!, args, {
    env: {
      PATH: process.env['PATH'],
      HOME: home,
      TMPDIR: home,
      NO_AT_BRIDGE: '1',
      // With no graphics card, compositing takes most of the processor.
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
    stdio: 'ignore',
    // A group of its own, so that the screen and the bus can be ended with it.
    detached: true,
  });
  const exited = once(child, 'exit');

  async function send(method: string, path: string, body?: object) {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  async function stop() {
    if (child.exitCode === null) process.kill(-child.pid!, 'SIGTERM');
    await exited;
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  }
  await expect(() => send('GET', '/status'))
    .toPass({ timeout: 30_000 })
    .catch(async (error) => {
      await stop();
      throw error;
    });
  return { send, stop };
}

// These two run in the page.

function controlNamed(name: string) {
  const nameOf = (control: Element) => {
    const copy = control.cloneNode(true) as Element;
    for (const icon of copy.querySelectorAll('[aria-hidden=true]')) icon.remove();
    return control.getAttribute('aria-label') ?? copy.textContent.replace(/\s+/g, ' ').trim();
  };
  return [...document.querySelectorAll('button:enabled, a[href]')].findLast(
    (control) => control.checkVisibility() && nameOf(control) === name,
  );
}

function fieldNamed(name: string) {
  return [...document.querySelectorAll('input')].find(
    (input) => (input.getAttribute('aria-label') ?? input.labels?.[0]?.textContent.trim()) === name,
  );
}
