import { authConfigSchema } from '#contracts/identity';
import type { BrowserPage } from '../browser-page';
import { FakeServers, ISSUER, PASSWORD } from './fake-servers';
import { TestTab, until } from './test-tab';

export const CONFIGS = {
  oidc: { provider: 'oidc', issuer: ISSUER, clientId: 'shell' },
  custom: {
    provider: 'custom',
    loginUrl: `${ISSUER}/login`,
    refreshUrl: `${ISSUER}/refresh`,
    logoutUrl: `${ISSUER}/logout`,
  },
  firebase: { provider: 'firebase', apiKey: 'key', projectId: 'shell' },
  'in-memory': { provider: 'in-memory' },
};

/** A fresh browser profile for each spec of the calling `describe`, with a clock that can be set. */
export class TestBrowser {
  servers!: FakeServers;
  namespace = '';
  /** Changes to the config, for the tabs that are opened from now on. */
  config = {};
  /** The same, for the keys beside `auth`. */
  settings = {};
  readonly #base: { provider: string };
  #tabs: TestTab[] = [];
  #offset = 0;

  constructor(base: { provider: string; storage?: string } = CONFIGS.oidc) {
    this.#base = base;
    beforeEach(() => {
      this.servers = new FakeServers();
      this.namespace = `test-${crypto.randomUUID()}`;
      this.config = {};
      this.settings = {};
      this.#offset = 0;
      // Each application that starts would announce development mode.
      spyOn(console, 'log');
      spyOn(Date, 'now').and.callFake(() => new Date().getTime() + this.#offset);
    });
    afterEach(() => this.#tabs.splice(0).forEach((tab) => tab.close()));
  }

  /** Moves the clock without running any timer, as sleep does. */
  pass(seconds: number) {
    this.#offset += seconds * 1000;
  }

  async open(page: Partial<BrowserPage> = {}) {
    const tab = new TestTab();
    this.#tabs.push(tab);
    await tab.start(
      authConfigSchema.parse({ ...this.#base, ...this.config }),
      this.namespace,
      page,
      this.settings,
    );
    return tab;
  }

  /** Goes to the OIDC provider from `url`, and comes back to the callback. */
  async roundTrip(tab: TestTab, url = '/', answer: Record<string, string> = {}) {
    await tab.visit(url);
    await tab.visit(this.servers.authorize(await until(() => tab.loads.pop()), answer));
  }

  async signedInTab(url = '/') {
    const tab = await this.open();
    if (this.#base.provider === 'oidc') {
      await this.roundTrip(tab, url);
    } else {
      await tab.visit(url);
      if (this.#base.provider === 'in-memory') await tab.submit(this.servers.roles.join());
      else await tab.submit('editor@example.com', PASSWORD);
    }
    await tab.shows('Screen');
    return tab;
  }

  /** All that this profile has stored, as one text. */
  stored(area: Storage) {
    const keys = Object.keys(area).filter((key) => key.startsWith(this.namespace));
    return keys.map((key) => area.getItem(key)).join();
  }
}
