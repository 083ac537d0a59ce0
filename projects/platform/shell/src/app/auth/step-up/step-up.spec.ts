import { HttpClient } from '@angular/common/http';
import { HttpTestingController, type TestRequest } from '@angular/common/http/testing';
import { Injector } from '@angular/core';
import { failQuietly, StepUpError } from '@lemonmart/auth';
import { firstValueFrom } from 'rxjs';
import { hostFetch } from '../../remotes/loaders/host-fetch';
import { PASSWORD } from '../testing/fake-servers';
import { CONFIGS, TestBrowser } from '../testing/test-browser';
import { type TestTab, until } from '../testing/test-tab';
import { demandIn } from './demands';

const ERROR = 'Bearer error="insufficient_user_authentication"';
const dialogs = () => document.querySelectorAll('lm-step-up-dialog');
const control = (name: string) =>
  until(() =>
    [...document.querySelectorAll<HTMLElement>('lm-step-up-dialog :is(button, a)')].find(
      (each) => each.textContent.trim() === name,
    ),
  );
const press = async (name: string) => (await control(name)).click();
const codeOf = (work: Promise<unknown>) =>
  work.then(
    () => 'done',
    (error) => error.code,
  );
const seconds = () => Math.floor(Date.now() / 1000);

describe('demandIn', () => {
  for (const [header, demand] of Object.entries({
    [`${ERROR}, acr_values="a b", max_age="5"`]: { acrValues: ['a', 'b'], maxAge: 5 },
    'bearer Max_Age=5,error=insufficient_user_authentication': { maxAge: 5 },
    [`${ERROR}, error_description="Not \\"max_age=1\\", no", acr_values=a`]: { acrValues: ['a'] },
    [`DPoP max_age="9", ${ERROR}, max_age="5", Basic realm="x"`]: { maxAge: 5 },
    [`${ERROR}, max_age="-1", acr_values=""`]: { maxAge: 0 },
  })) {
    it(`reads ${header}`, () => {
      expect(demandIn(header)).toEqual({ acrValues: undefined, maxAge: undefined, ...demand });
    });
  }
});

describe('step-up with an OIDC provider', () => {
  const browser = new TestBrowser();
  let tab: TestTab;
  let opened: string[];
  let open: jasmine.Spy;

  beforeEach(async () => {
    browser.servers.idClaims = { auth_time: seconds() - 400, acr: 'pwd' };
    tab = await browser.signedInTab('/notes');
    opened = [];
    const popup = { location: { replace: (url: string) => opened.push(url) }, close: () => 0 };
    open = spyOn(window, 'open').and.returnValue(popup as never);
  });

  /** Plays the window: the provider's page, and the callback that hands its answer over. */
  function answerAt(address: string, claims: object = { auth_time: seconds(), acr: 'mfa' }) {
    browser.servers.idClaims = claims;
    const channel = new BroadcastChannel(browser.namespace);
    channel.postMessage({
      type: 'callback',
      url: `https://portal.test${browser.servers.authorize(address)}`,
    });
    channel.close();
    return Object.fromEntries(new URL(address).searchParams);
  }

  async function prove(claims?: object) {
    await press('Confirm');
    return answerAt(await until(() => opened.pop()), claims);
  }

  const post = (options = {}) =>
    firstValueFrom(tab.get(HttpClient).post('/api/pay', { sum: 1 }, options)).catch(
      (error) => error,
    );
  const pending = () => tab.get(HttpTestingController).match(() => true);
  async function arrivals(count = 1) {
    const arrived: TestRequest[] = [];
    await until(() => arrived.push(...pending()) >= count);
    return arrived;
  }
  const challenge = (call: TestRequest | undefined, demand = 'max_age="300"') =>
    call!.flush(null, {
      status: 401,
      statusText: 'Unauthorized',
      headers: { 'www-authenticate': `${ERROR}, ${demand}` },
    });

  it('asks once for several challenges, a late one too, and sends each request once more', async () => {
    const screen = tab.element.querySelector('input');
    const results = Promise.all([post(), post(), post()]);
    const first = await arrivals(3);
    challenge(first[0]);
    challenge(first[1], 'acr_values="mfa", max_age="60"');
    expect(await prove()).toEqual(
      jasmine.objectContaining({ max_age: '60', acr_values: 'mfa', prompt: 'login' }),
    );
    const again = await arrivals(2);
    challenge(first[2]);
    again.push(...(await arrivals()));

    const token = `Bearer ${await tab.auth.accessToken()}`;
    expect(first[0]!.request.headers.get('authorization')).not.toBe(token);
    for (const call of again) {
      expect([call.request.headers.get('authorization'), call.request.body]).toEqual([
        token,
        { sum: 1 },
      ]);
      call.flush('paid');
    }
    expect(await results).toEqual(['paid', 'paid', 'paid']);
    expect([open.calls.count(), dialogs().length, browser.servers.refreshes]).toEqual([1, 0, []]);
    expect(tab.element.querySelector('input')).toBe(screen);
  });

  it('gives a typed error on Cancel, to a late challenge too, and asks again for the next request', async () => {
    const results = Promise.all([post(), post()]);
    const [early, late] = await arrivals(2);
    challenge(early);
    await press('Cancel');
    await until(() => dialogs().length === 0);
    challenge(late);
    for (const { status, error } of await results) {
      expect([status, error instanceof StepUpError, error.code]).toEqual([
        403,
        true,
        'step-up-cancelled',
      ]);
    }
    expect([pending(), tab.auth.status()]).toEqual([[], 'signed-in']);

    const next = post();
    challenge((await arrivals())[0]);
    await press('Cancel');
    await next;
  });

  it("never sends the request as another user, and revokes that user's tokens", async () => {
    const result = post();
    challenge((await arrivals())[0]);
    const { subject, idClaims } = browser.servers;
    browser.servers.subject = 'second';
    browser.servers.intercept = (path) => {
      // The renewal that follows is of the first sign-in.
      if (path === '/revoke') Object.assign(browser.servers, { subject, idClaims });
      return undefined;
    };
    await prove();
    expect((await result).error.code).toBe('step-up-other-user');
    expect([pending(), tab.auth.user()?.id, tab.loads]).toEqual([[], 'first', []]);
    expect(browser.servers.liveRefreshTokens).not.toContain('refresh-2');

    // The provider would otherwise answer for that user again, without asking.
    const retry = codeOf(tab.auth.stepUp({ acrValues: ['mfa'] }));
    expect([(await prove())['prompt'], await retry]).toEqual(['login', 'done']);
  });

  it('stops when the provider ignored the demand and the API says so again', async () => {
    const result = post();
    challenge((await arrivals())[0]);
    await prove({});
    challenge((await arrivals())[0]);
    expect((await result).error.code).toBe('step-up-unmet');
    expect([pending(), dialogs().length]).toEqual([[], 0]);
  });

  it('does not try a third time after a plain 401', async () => {
    const result = post();
    challenge((await arrivals())[0]);
    await prove();
    (await arrivals())[0]!.flush(null, { status: 401, statusText: 'Unauthorized' });
    expect([(await result).status, pending()]).toEqual([401, []]);
  });

  it('does not ask for a request in the background', async () => {
    const result = post({ context: failQuietly() });
    challenge((await arrivals())[0]);
    expect([(await result).status, dialogs().length]).toEqual([401, 0]);
  });

  it('sends a body through host.fetch again, and rejects with the typed error', async () => {
    const bodies: string[] = [];
    browser.servers.intercept = (path, fields) => {
      if (path !== '/api/pay') return undefined;
      const headers = { 'www-authenticate': ERROR };
      return new Response('', { status: bodies.push(fields['sum']!) === 2 ? 200 : 401, headers });
    };
    const pay = () =>
      hostFetch(tab.get(Injector), 'https://portal.test/api/pay', {
        method: 'POST',
        body: 'sum=1',
      });
    const paid = pay();
    await prove();
    expect([(await paid).status, bodies]).toEqual([200, ['1', '1']]);
    const cancelled = codeOf(pay());
    await press('Cancel');
    expect(await cancelled).toBe('step-up-cancelled');
  });

  it("passes a sign-in that is good enough by the server's clock, with no prompt", async () => {
    browser.servers.serverDate = new Date();
    browser.pass(250);
    expect(await codeOf(tab.auth.stepUp({ maxAge: 500, acrValues: ['pwd'] }))).toBe('done');
  });

  for (const [what, claims, code] of [
    ['meets it', undefined, 'done'],
    ['ignores max_age', { auth_time: 1, acr: 'mfa' }, 'step-up-unmet'],
    ['ignores acr_values', { auth_time: 4e9, acr: 'pwd' }, 'step-up-unmet'],
    ['says nothing', {}, 'step-up-unmet'],
  ] as const) {
    it(`answers a guard with "${code}" when the provider ${what}`, async () => {
      const result = codeOf(tab.auth.stepUp({ maxAge: 0, acrValues: ['mfa'] }));
      await prove(claims);
      expect([await result, dialogs().length]).toEqual([code, 0]);
    });
  }

  it('goes on through a link when the window is blocked', async () => {
    open.and.returnValue(null);
    const result = codeOf(tab.auth.stepUp({ maxAge: 300 }));
    await press('Confirm');
    answerAt((await control('Open it in a new tab')).getAttribute('href')!);
    expect(await result).toBe('done');
  });

  it('goes on in the same tab, where the guard then admits the user once', async () => {
    open.and.returnValue(null);
    void codeOf(tab.auth.stepUp({ maxAge: 0 }));
    await press('Confirm');
    await press('Use this tab instead');
    const address = await until(() => tab.loads.pop());
    await press('Cancel');
    tab.close();

    browser.servers.idClaims = { auth_time: seconds() };
    tab = await browser.open();
    await tab.visit(browser.servers.authorize(address));
    await tab.shows('Screen');
    expect([tab.url, await codeOf(tab.auth.stepUp({ maxAge: 0 }))]).toEqual(['/notes', 'done']);
    const again = codeOf(tab.auth.stepUp({ maxAge: 0 }));
    await press('Cancel');
    await again;
  });

  it('is cancelled by a sign-out', async () => {
    const result = codeOf(tab.auth.stepUp({ maxAge: 300 }));
    await control('Confirm');
    await tab.auth.signOut();
    expect([await result, dialogs().length]).toEqual(['step-up-cancelled', 0]);
  });
});

describe('step-up with a provider that has a form', () => {
  const browser = new TestBrowser(CONFIGS.custom);

  it('asks for the password in the dialog, and remembers when it was given', async () => {
    const tab = await browser.signedInTab();
    const result = codeOf(tab.auth.stepUp({ maxAge: 300 }));
    tab.element.append(await until(() => dialogs()[0]));
    await tab.submit('editor@example.com', PASSWORD);
    expect(await result).toBe('done');
    expect(await codeOf(tab.auth.stepUp({ maxAge: 300 }))).toBe('done');
  });
});
