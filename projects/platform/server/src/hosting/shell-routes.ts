import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { BRIDGE_FILE } from '#contracts/frames';
import {
  CHECKED_HEADER,
  contentSecurityPolicy,
  OPENED_PARAMETER,
  SHELL_CONFIG_FILE,
  SUMMARIES_KEY,
} from '#contracts/shell-config';
import { FOR_ANY_ORIGIN, IMMUTABLE, REVALIDATED, sendFile } from '../files/public-api.ts';
import { Problem } from '../http/public-api.ts';
import { digestOf } from '../core/public-api.ts';
import type { Routes, ServerContext, Feature } from '../core/public-api.ts';
import { hasMoreRemotesThan, shellRemotes } from '../registry/public-api.ts';
import {
  areManifestsValid,
  composeShellConfig,
  inOrderOfClaim,
  withSummaries,
} from './compose-shell-config.ts';
import { ShellFiles } from './shell-files.ts';
import { pageRenderer } from './shell-page.ts';

const SERVER_PATHS = /^(account|api|assets|oidc|remotes|\.well-known)(\/|$)/;
/** A name with its content's hash in it, as either of Angular's bundlers writes one. */
const HASHED_NAME = /(\.[0-9a-f]{16}|^(main|chunk|styles|media\/.+)-[\w-]{8})\.\w+$/;
/**
 * The worker only passes on requests that the page's own policy has allowed. A browser keeps this
 * one until the worker's code changes, so a list of hosts here would go stale.
 */
const WORKER_POLICY = "default-src 'none'; connect-src *";
/**
 * Up to this many remotes, the shell is given every manifest whole, so that opening any of them
 * takes no request for it. Each adds about 1.5 kB to every first visit.
 */
const MOST_WHOLE_MANIFESTS = 8;

/** Serves the shell: its config, its files, and its page at every other address. */
export function shellRoutes(
  routes: Routes,
  context: ServerContext,
  features: readonly Feature[],
): void {
  const folder = join(context.settings.appsFolder, 'shell');
  const files = new ShellFiles(folder);
  const config = composeShellConfig(context, features);
  const renderPage = pageRenderer(config.brand);
  const isChecked = areManifestsValid(config.remotes);

  routes.get<{ Querystring: Record<string, unknown> }>(
    `/${SHELL_CONFIG_FILE}`,
    async (request, reply) => {
      const opened = request.query[OPENED_PARAMETER];
      const isBrief = isChecked && typeof opened === 'string';
      // These were checked when they were published, and may be a thousand.
      const released = (await shellRemotes(context)).map((source) =>
        isBrief ? withSummaries(source, opened) : source,
      );
      const remotes = inOrderOfClaim(released, config.remotes);
      const json = JSON.stringify({
        ...config,
        remotes,
        ...(isBrief && { [SUMMARIES_KEY]: true }),
      });
      const bytes = Buffer.from(json);
      if (isChecked) reply.header(CHECKED_HEADER, 'true');
      const file = { path: SHELL_CONFIG_FILE, hash: digestOf(bytes), read: async () => bytes };
      return sendFile(request, reply, { ...file, cacheControl: REVALIDATED });
    },
  );

  routes.get<{ Params: { '*': string } }>('/*', async (request, reply) => {
    const path = request.params['*'];
    const file = path === 'index.html' ? undefined : await files.get(path);
    if (file) {
      if (path === 'service-worker.js') reply.header('content-security-policy', WORKER_POLICY);
      // Apps that are hosted elsewhere load it.
      if (path === BRIDGE_FILE) reply.headers(FOR_ANY_ORIGIN);
      const cacheControl = HASHED_NAME.test(path) ? IMMUTABLE : REVALIDATED;
      return sendFile(request, reply, {
        path,
        hash: file.hash,
        read: async () => file.bytes,
        readBrotli: () => files.brotliOf(path),
        cacheControl,
      });
    }
    if (!wantsPage(path, request)) throw new Problem(404, 'There is nothing at this address.');
    // Sign-in works at one origin only, and people type both names of this machine.
    const home = new URL(context.settings.publicUrl);
    if (home.hostname === 'localhost' && request.host === `127.0.0.1:${home.port}`) {
      return reply.redirect(home.origin + request.url);
    }
    return sendPage(path, reply);
  });

  async function sendPage(path: string, reply: FastifyReply): Promise<FastifyReply> {
    const page = await files.get('index.html');
    if (!page) throw new Problem(503, 'The shell has not been built. Run "npm run build".');
    const nonce = randomBytes(16).toString('base64');
    const policy = contentSecurityPolicy(config, {
      baseUrl: context.settings.publicUrl,
      styleNonce: nonce,
      delivery: 'header',
    });
    // The older header cannot name who may frame the page, and would contradict the policy.
    if (config.csp?.['frame-ancestors']?.length) reply.removeHeader('x-frame-options');
    const isLarge = isChecked && (await hasMoreRemotesThan(context, MOST_WHOLE_MANIFESTS));
    const opened = isLarge ? /^[\w-]*/.exec(path)?.[0] : undefined;
    return reply
      .header('content-security-policy', policy)
      .header('cache-control', 'no-store')
      .type('text/html; charset=utf-8')
      .send(renderPage(page.bytes.toString(), nonce, opened));
  }
}

/** A missing script must be a 404: the page in its place would fail as a syntax error. */
function wantsPage(path: string, request: FastifyRequest): boolean {
  if (SERVER_PATHS.test(path)) return false;
  return !/\.\w+$/.test(path) || (request.headers.accept ?? '').includes('text/html');
}
