import { Injector } from '@angular/core';
import { SignInFlow } from '../../auth/flows/sign-in-flow';
import { TestBrowser } from '../../auth/testing/test-browser';
import { until } from '../../auth/testing/test-tab';
import { hostFetch } from './host-fetch';

const API = 'https://portal.test/api/notes';

describe('host.fetch', () => {
  const browser = new TestBrowser();

  /** Signs in, and answers requests to portal.test with each status or response in turn. */
  async function setUp(...answers: (number | Response | Promise<Response>)[]) {
    const tab = await browser.signedInTab();
    const sent: { token: string | null; request: Request }[] = [];
    const provider = fetch;
    window.fetch = async (request, init) => {
      if (!(request instanceof Request) || !request.url.includes('portal.test'))
        return provider(request, init);
      sent.push({ token: request.headers.get('authorization'), request });
      const answer = answers.shift() ?? 200;
      return typeof answer === 'number'
        ? new Response('From the server', { status: answer })
        : answer;
    };
    return { tab, sent, send: (input, init?) => hostFetch(tab.get(Injector), input, init) };
  }

  it("gives the token to the API alone, and keeps the caller's own", async () => {
    const { tab, sent, send } = await setUp();
    await send(new URL(API), { headers: { 'x-trace': '1' } });
    await send('https://portal.test/api-docs');
    await send(API, { anonymous: true });
    await send(new Request(API, { headers: { authorization: 'Basic own' } }));

    expect(sent.map(({ token }) => token)).toEqual([
      `Bearer ${await tab.auth.accessToken()}`,
      null,
      null,
      'Basic own',
    ]);
    expect(sent[0]?.request.headers.get('x-trace')).toBe('1');
  });

  const form = () => {
    const data = new FormData();
    data.set('file', new File(['The upload'], 'a.txt'));
    return data;
  };
  for (const [kind, body] of [
    ['form', form],
    ['stream', () => new Blob(['The upload']).stream()],
  ] as const) {
    it(`renews after a 401, and sends the whole ${kind} again`, async () => {
      const { sent, send } = await setUp(401, 201);
      const response = await send(API, { method: 'POST', body: body(), duplex: 'half' });

      expect(response.status).toBe(201);
      expect(sent[1]?.token).not.toBe(sent[0]?.token);
      expect(await sent[1]?.request.text()).toContain('The upload');
      if (kind === 'form')
        expect(sent[1]?.request.headers.get('content-type')).toContain('boundary=');
    });
  }

  it("resolves to the server's own answer after a second 401, and for any other error", async () => {
    const { sent, send } = await setUp(401, 401, 500);
    const refused = await send(API);
    expect([refused.status, await refused.text(), sent.length]).toEqual([
      401,
      'From the server',
      2,
    ]);
    expect((await send(API)).status).toBe(500);
  });

  it('hands over a response while its body is still streaming', async () => {
    const endless = new Response(new ReadableStream());
    const { send } = await setUp(endless);
    expect(await send(API)).toBe(endless);
  });

  it("rejects with the signal's reason, and passes the signal on", async () => {
    const { sent, send } = await setUp(new Promise(() => undefined));
    const stop = new AbortController();
    const sending = send(API, { signal: stop.signal });
    await until(() => sent.length);
    stop.abort('Enough');

    await expectAsync(sending).toBeRejectedWith('Enough');
    expect(sent[0]?.request.signal.aborted).toBeTrue();
    await expectAsync(send(API, { signal: stop.signal })).toBeRejectedWith('Enough');
    expect(sent.length).toBe(1);
  });

  it('answers 401 once the sign-in has ended, and asks for another unless told to fail quietly', async () => {
    const { tab, send } = await setUp(401);
    browser.servers.liveRefreshTokens.clear();
    expect((await send(API, { failQuietly: true })).status).toBe(401);
    expect(tab.get(SignInFlow).dialogOpen()).toBeFalse();
    expect((await send(API)).status).toBe(401);
    expect(tab.get(SignInFlow).dialogOpen()).toBeTrue();
  });
});
