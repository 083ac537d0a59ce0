import { join } from 'node:path';
import { chromium, type Browser } from '@playwright/test';
import { freePort } from '../../../platform/cli/src/serve/ports.js';
import { LemonMartServer, ROOT, signIn } from '../../support/public-api.ts';
import { FEATURES_OFF } from '../../../../playwright.config.ts';
import { baselineApps, thousandRemotes } from './apps-folders.ts';
import { makeCertificate, startFront, type AdjustHeaders } from './front.ts';
import { Link } from './link.ts';

/** The server knows only some bundlers' hashed names. Native Federation runs inline and blob scripts. */
const asBaselinesHost: AdjustHeaders = (headers, path) => {
  delete headers['content-security-policy'];
  if (/\.(js|css|woff2)$/.test(path) && !path.includes('remoteEntry'))
    headers['cache-control'] = 'public, max-age=31536000, immutable';
};

/** A process for each site, as on a desktop, and no name but this machine's. */
const AS_CHROME = ['--site-per-process', '--host-resolver-rules=MAP * 127.0.0.1'];

const VARIANTS = {
  ours: { apps: async () => join(ROOT, 'dist') },
  thousand: { apps: thousandRemotes },
  monolith: { apps: () => baselineApps('monolith'), adjust: asBaselinesHost },
  stock: { apps: () => baselineApps('stock'), adjust: asBaselinesHost },
  native: { apps: () => baselineApps('native'), adjust: asBaselinesHost },
};

export type VariantName = keyof typeof VARIANTS;
export type Variant = Awaited<ReturnType<Variants['start']>>;

/** A browser, and a server for each build, which is started when it is first asked for. */
export class Variants {
  readonly link = new Link();
  readonly #certificate = makeCertificate();
  readonly #started = new Map<VariantName, Variant>();
  readonly #cleanUps: (() => unknown)[] = [];
  #browser?: Browser;
  #debuggingPort = 0;

  async get(name: VariantName) {
    if (!this.#started.has(name)) {
      const { apps, adjust } = { adjust: undefined, ...VARIANTS[name] };
      this.#started.set(name, await this.start(await apps(), adjust));
    }
    return this.#started.get(name)!;
  }

  /** Puts the proxy and the link before another server. */
  async frontFor(port: number, adjust?: AdjustHeaders) {
    const front = await startFront(this.#certificate, this.link, port, adjust);
    this.#cleanUps.push(front.close);
    return front;
  }

  /** A server behind its proxy, and a manager who is signed in to it. */
  async start(apps: string, adjust?: AdjustHeaders) {
    const browser = (this.#browser ??= await this.#launch());
    const port = await freePort();
    const front = await this.frontFor(port, adjust);
    const server = await LemonMartServer.start({
      env: {
        PORT: String(port),
        LEMONMART_PUBLIC_URL: front.url,
        LEMONMART_APPS: apps,
        LEMONMART_RATE_LIMIT: '0',
        LEMONMART_ACCESS_TOKEN_SECONDS: '3600',
      },
    });
    this.#cleanUps.push(() => server.close());
    const page = await browser.newPage();
    await signIn(page, 'manager', `${server.url}/status`);
    const storageState = await page.context().storageState();
    await page.close();
    const profile = { storageState, baseURL: server.url, viewport: { width: 1280, height: 800 } };
    const open = async () =>
      (await browser.newContext({ ...profile, serviceWorkers: 'block' })).newPage();
    const stored = storageState.origins[0]!.localStorage;
    return { server, port, open, stored, link: this.link, debuggingPort: this.#debuggingPort };
  }

  async close() {
    await this.#browser?.close();
    for (const cleanUp of this.#cleanUps) await cleanUp();
  }

  async #launch() {
    this.#debuggingPort = await freePort();
    return chromium.launch({
      executablePath: process.env['CHROME_BIN'],
      args: [
        `--remote-debugging-port=${this.#debuggingPort}`,
        this.#certificate.browserFlag,
        FEATURES_OFF,
        ...AS_CHROME,
      ],
    });
  }
}
