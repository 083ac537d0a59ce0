import { UnsecuredJWT } from 'jose';
import { stopClock, storedSession } from '../sign-in/token-watch.ts';
import { expect, submitSignIn, testWithoutServer as test } from '../support/public-api.ts';
import { listen } from './listen.ts';

const PROJECT = 'demo-portal';

test('Firebase renews with an API key that is limited to web sites', async ({
  page,
  startServer,
}) => {
  let site = '';
  let issued = 0;
  const google = await listen((request, response) => {
    response.setHeader('access-control-allow-origin', '*');
    response.setHeader('access-control-allow-headers', '*');
    if (request.method === 'OPTIONS') return void response.end();
    if (!request.headers.referer?.startsWith(site)) {
      const message = 'Requests from referer <empty> are blocked.';
      return void response.writeHead(403).end(JSON.stringify({ error: { code: 403, message } }));
    }
    const token = new UnsecuredJWT({ name: 'Demo Outsider', roles: ['clerk'] })
      .setIssuer(`https://securetoken.google.com/${PROJECT}`)
      .setAudience(PROJECT)
      .setSubject('outsider')
      .setIssuedAt()
      .setExpirationTime('1h')
      .encode();
    const answers = {
      'accounts:signInWithPassword': {
        idToken: token,
        refreshToken: 'first',
        expiresIn: '3600',
        localId: 'outsider',
      },
      'accounts:lookup': { users: [{ localId: 'outsider' }] },
      token: { id_token: token, refresh_token: `renewed-${++issued}` },
    };
    const method = /([^/?]+)\?/.exec(request.url!)![1] as keyof typeof answers;
    response.end(JSON.stringify(answers[method]));
  });
  const auth = { provider: 'firebase', apiKey: 'key', projectId: PROJECT, emulatorUrl: google.url };
  site = (await startServer({ demo: false, config: { auth } })).url;

  await stopClock(page);
  await page.goto(site);
  await submitSignIn(page, 'outsider@example.com');
  await expect(page.getByText('Welcome, Demo Outsider.')).toBeVisible();
  await stopClock(page, 3700);
  await page.evaluate(() => dispatchEvent(new Event('focus')));

  await expect.poll(async () => (await storedSession(page)).refreshToken).toMatch(/^renewed/);
  await google.stop();
});
