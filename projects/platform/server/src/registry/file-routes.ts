import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import type { Database } from '../database/public-api.ts';
import { FOR_ANY_ORIGIN, IMMUTABLE, REVALIDATED, sendFile } from '../files/public-api.ts';
import type { StaticFile } from '../files/public-api.ts';
import { Problem } from '../http/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { integrityOf } from './builds/check-build.ts';
import { findManifest } from './builds/versions.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';
import { workerPolicy } from './worker-policy.ts';

/** Serves every version until it is pruned, so that an open tab can still fetch its lazy chunks. */
export function fileRoutes(routes: Routes, context: ServerContext): void {
  const { db } = context;
  const policy = workerPolicy(context.settings);
  routes.get<{ Params: { name: string; version: string; '*': string } }>(
    '/remotes/:name/:version/*',
    async (request, reply) => {
      const { name, version, '*': path } = request.params;
      // A shell on another origin may use these remotes. They are public, and take no cookie.
      void reply.headers(FOR_ANY_ORIGIN);
      const isServed =
        /^[\w.-]+$/.test(name + version) && !(await disabledRemotes(context)).includes(name);
      const manifest = isServed ? await findManifest(db, name, version) : undefined;
      const file = manifest && fileOf(db, manifest, path);
      if (!file) throw noSuchFile();
      if (/\.m?js$/.test(path)) void reply.header('content-security-policy', policy);
      return sendFile(request, reply, file);
    },
  );
}

function fileOf(db: Database, manifest: Manifest, path: string): StaticFile | undefined {
  if (path === MANIFEST_FILE) {
    const json = Buffer.from(JSON.stringify(manifest));
    return { path, hash: integrityOf(json), cacheControl: REVALIDATED, read: async () => json };
  }
  // A framed app's files run only on its own origin.
  if (manifest.kind === 'frame') return undefined;
  const hash = Object.hasOwn(manifest.files, path) ? manifest.files[path] : undefined;
  if (hash === undefined) return undefined;
  const read = (): Promise<Buffer> => readStoredFile(db, hash);
  const isOnFirstScreen = path === manifest.entry || manifest.preload?.includes(path);
  return { path, hash, cacheControl: IMMUTABLE, read, isOnFirstScreen };
}

/** A file's content, by its hash. Its version may have been pruned since the manifest was read. */
export async function readStoredFile(db: Database, hash: string): Promise<Buffer> {
  const stored = db.selectFrom('remoteFiles').select('content').where('hash', '=', hash);
  return (await stored.executeTakeFirstOrThrow(noSuchFile)).content;
}

const noSuchFile = (): Problem => new Problem(404, 'No published remote has this file.');
