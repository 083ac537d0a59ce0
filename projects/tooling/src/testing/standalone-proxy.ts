// The proxy config of `ng serve <remote>`. It gives a remote that runs alone a throwaway demo API,
// and turns the role picked in the browser into a real token of that role's demo account.
import type { ClientRequest, IncomingMessage } from 'node:http';
import { PLATFORM_PERMISSIONS } from '#contracts/access';
import { demoPeople } from '#server/people';
import { signAccessToken, startTestServer } from '#server/testing';
import { PLUGINS } from '../../../plugins.ts';

const config = { permissions: { admin: [...PLATFORM_PERMISSIONS] } };
const api = await startTestServer({ demo: true, installed: PLUGINS, config });
const tokens = new Map<unknown, string>();

async function renewTokens() {
  for (const { id, roles } of demoPeople(api.context.settings)) {
    tokens.set(roles[0] ?? '', await signAccessToken(api.context, id));
  }
}
await renewTokens();
setInterval(renewTokens, 30 * 60_000).unref();
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => void api.close().finally(() => process.exit()));
}

export default [
  {
    context: ['/api/'],
    target: api.url,
    on: {
      proxyReq(outgoing: ClientRequest, incoming: IncomingMessage) {
        const token = tokens.get(incoming.headers['x-standalone-role']);
        if (token) outgoing.setHeader('authorization', `Bearer ${token}`);
      },
    },
  },
];
