import type { FastifyReply, FastifyRequest, FastifyServerOptions } from 'fastify';
import { CLEAR_PATH, VERSION_KEY } from '#contracts/frames';
import { isPage } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import { frameHostFinder } from '../core/public-api.ts';
import type { Routes, ServerContext, ServerSettings } from '../core/public-api.ts';
import { IMMUTABLE, sendFile } from '../files/public-api.ts';
import { Problem } from '../http/public-api.ts';
import { FramedApps, readStoredFile } from '../registry/public-api.ts';
import type { FramedApp } from '../registry/public-api.ts';
import { BridgedPages } from './bridged-pages.ts';
import { fileAt, findFile, findInVersions, isImmutable } from './find-file.ts';
import type { FrameFile } from './find-file.ts';
import { readFrameRequest } from './frame-request.ts';
import type { FrameRequest } from './frame-request.ts';

/** The one route of all frames' hosts, and their name in the log and the metrics. */
const FRAME_ROUTE = '/.lemonmart/frame';

/** One address serves several versions, so no cache but the user's own may keep its answer. */
const PER_USER = {
  cacheControl: 'private, no-cache',
  vary: ['cookie', VERSION_KEY, 'sec-fetch-dest'],
};

const EMPTY_PAGE = { hash: 'empty', read: async () => Buffer.from('<!doctype html>') };

/** Leads every request for a frame's host to {@link frameRoutes}, and so past all of the portal. */
export function frameRouting(settings: ServerSettings): Pick<FastifyServerOptions, 'rewriteUrl'> {
  const frameHostOf = frameHostFinder(settings);
  return {
    rewriteUrl: ({ headers, url = '/' }) => (frameHostOf(headers.host) ? FRAME_ROUTE : url),
  };
}

/** Serves each framed app at the root of its own origin. */
export function frameRoutes(routes: Routes, context: ServerContext): void {
  const { db, settings } = context;
  const frameHostOf = frameHostFinder(settings);
  const apps = new FramedApps(context);
  const pages = new BridgedPages(settings);
  // Every ancestor is checked, and not only the parent.
  const ancestors = [
    "'self'",
    settings.publicUrl,
    ...(settings.shell.csp?.['frame-ancestors'] ?? []),
  ];
  const policy = `frame-ancestors ${[...new Set(ancestors)].join(' ')}`;

  routes.removeAllContentTypeParsers();
  routes.addContentTypeParser('*', (_request, _body, done) => done(null));
  routes.all(
    FRAME_ROUTE,
    { helmet: false, config: { rateLimit: false } },
    async (request, reply) => {
      void reply.headers({ 'content-security-policy': policy, 'cache-control': 'no-store' });
      const name = frameHostOf(request.headers.host)?.name;
      const app = name === undefined ? undefined : await apps.find(name);
      if (name === undefined || !app) throw noApp();
      if (request.headers['service-worker'] !== undefined) {
        throw new Problem(
          404,
          'A framed app gets no service worker, which would outlive its user.',
        );
      }
      const asked = readFrameRequest(request);
      if (asked.pathname === CLEAR_PATH) return sendClearPage(request, reply);
      if (!['GET', 'HEAD'].includes(request.method)) {
        refuseApiCall(name, asked);
        void reply.header('allow', 'GET, HEAD');
        throw new Problem(405, `Only the files of ${name} are here. List its API under "apis".`);
      }
      const file = fileFor(app, asked);
      if (file === 'folder') return reply.redirect(asked.asFolder);
      return sendFrameFile(reply, app, file, asked);
    },
  );

  function fileFor(app: FramedApp, asked: FrameRequest): FrameFile | 'folder' {
    const manifest = versionFor(app, asked);
    const own = findFile(manifest, asked.pathname);
    if (own) return own;
    const other = findInVersions(app.versions.values(), asked.pathname);
    // Another version's page would move the whole tab to that version.
    if (other && !(asked.startVersion && isPage(other.path))) return other;
    refuseApiCall(manifest.name, asked);
    const entry = asked.isNavigation && fileAt(manifest, manifest.entry);
    if (entry) return entry;
    throw new Problem(404, `${manifest.name} ${manifest.version} has no such file.`);
  }

  function refuseApiCall(name: string, { pathname }: FrameRequest): void {
    for (const [api, { path, remotes }] of Object.entries(settings.shell.apis ?? {})) {
      if (!path || !remotes?.includes(name)) continue;
      if (!`${pathname}/`.startsWith(path.replace(/\/?$/, '/'))) continue;
      const detail = `This call to the API "${api}" was not relayed. The portal relays a page's fetch, XMLHttpRequest, EventSource and WebSocket, and no call of an element, a form or a worker.`;
      throw new Problem(404, detail, { code: 'not-relayed' });
    }
  }

  async function sendFrameFile(
    reply: FastifyReply,
    app: FramedApp,
    file: FrameFile,
    { startVersion, isSubresource }: FrameRequest,
  ): Promise<FastifyReply> {
    const { manifest, path, hash } = file;
    const stored = { path, hash, read: () => readStoredFile(db, hash) };
    if (isPage(path) && !isSubresource) {
      const { version, basePath, baseHref: base = '/' } = manifest;
      const page = await pages.get(stored, {
        home: `${settings.publicUrl}/${basePath}`,
        base,
        version,
      });
      if (startVersion) {
        const cookie = `${VERSION_KEY}=${version}; Path=/; Secure; SameSite=None; Partitioned`;
        void reply.header('set-cookie', cookie);
      }
      return sendFile(reply.request, reply, { path, ...page, ...PER_USER });
    }
    // It has no bridge, so the shell could not show it.
    if (startVersion && !isPage(path)) void reply.header('content-disposition', 'attachment');
    const caching = isImmutable(file, app.versions.values())
      ? { cacheControl: IMMUTABLE }
      : PER_USER;
    return sendFile(reply.request, reply, { ...stored, ...caching });
  }

  async function sendClearPage(
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    // Or one app could empty another's storage.
    if (request.headers.referer !== `${settings.publicUrl}/`) {
      throw new Problem(403, "Only the portal may clear an app's storage.");
    }
    const page = await pages.get(EMPTY_PAGE, {});
    // "cookies" clears those of the whole site, which must not be the portal's too.
    const isOtherSite = request.headers['sec-fetch-site'] === 'cross-site';
    return reply
      .header('clear-site-data', isOtherSite ? '"storage", "cookies"' : '"storage"')
      .type('text/html; charset=utf-8')
      .send(await page.read());
  }
}

/** A header or a cookie may outlast its version. A first address gets its own, or none. */
function versionFor({ live, versions }: FramedApp, asked: FrameRequest): Manifest {
  if (live === null) throw noApp();
  const version = asked.startVersion ?? asked.tabVersions.find((one) => versions.has(one)) ?? live;
  const manifest = versions.get(version);
  if (!manifest) throw new Problem(404, 'This version is not a framed app, or has been pruned.');
  return manifest;
}

const noApp = (): Problem => new Problem(404, 'No framed app is served at this origin.');
