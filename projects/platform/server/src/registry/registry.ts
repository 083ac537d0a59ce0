import { Problem } from '../http/public-api.ts';
import type { Feature } from '../core/public-api.ts';
import { fileRoutes } from './file-routes.ts';
import { reportRoute } from './health/report-route.ts';
import { listRoutes } from './list-routes.ts';
import { releaseRoutes } from './release-routes.ts';
import { adoptBundledRemotes } from './releases/bundled-remotes.ts';
import { migrations } from './tables.ts';
import { authenticateDeployToken, limitsOf } from './tokens/deploy-tokens.ts';

/** Keeps every version of every remote, and decides which of them the shell loads. */
export const registry: Feature = {
  migrations,

  authenticator({ db }) {
    return (token) => authenticateDeployToken(db, token);
  },

  shellConfig: () => ({ loadReportUrl: '/api/v1/load-reports' }),

  api(routes, context) {
    // Before the body is read, so that the wrong token cannot make the server parse an upload.
    routes.addHook('onRequest', async ({ caller, params }) => {
      const { remote: only } = await limitsOf(context.db, caller);
      const { name = only } = params as { name?: string };
      if (only !== null && name !== only) {
        throw new Problem(403, `This deploy token is limited to the remote "${only}".`);
      }
    });
    reportRoute(routes, context);
    listRoutes(routes, context);
    releaseRoutes(routes, context);
  },

  async site(routes, context) {
    await adoptBundledRemotes(context, routes.log);
    fileRoutes(routes, context);
  },
};
