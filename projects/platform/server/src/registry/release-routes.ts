import * as z from 'zod/mini';
import { DocumentError } from '#contracts/documents';
import { remoteNameSchema } from '#contracts/manifest';
import {
  BUILD_LIMITS,
  conditionSchema,
  FRAME_LIMITS,
  megabytes,
  outcomeSchema,
  pruneOutcomeSchema,
  pruneRequestSchema,
  publishOutcomeSchema,
  publishRequestSchema,
  releaseRequestSchema,
} from '#contracts/registry';
import type { PublishRequest } from '#contracts/registry';
import { Problem, requireStepUp } from '../http/public-api.ts';
import type { Caller } from '../http/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { checkBuild } from './builds/check-build.ts';
import type { Build, BuildSource } from './builds/check-build.ts';
import { publishBuild, releaseVersion } from './releases/operations.ts';
import { prune } from './releases/prune.ts';
import { RegistryChange } from './releases/registry-change.ts';
import { remove, rollBack } from './releases/rollout.ts';

const params = z.object({ name: remoteNameSchema });
const response = { 200: outcomeSchema };

/** Room for the largest build in base64, its manifest, and its paths a second time. */
const UPLOAD_LIMIT = Math.ceil((FRAME_LIMITS.bytes * 4) / 3) + 3 * FRAME_LIMITS.manifestBytes;

/** The routes that change what the shell loads. */
export function releaseRoutes(routes: Routes, context: ServerContext): void {
  const releasers = {
    config: { access: 'remotes:release' },
    preHandler: async ({ caller }: { caller: Caller }) =>
      requireStepUp(caller, context.settings.stepUp.releaseRemotes),
  };

  routes.post(
    '/remotes/:name/versions',
    {
      // Only a deploy token brings new code. A person chooses among what is already here.
      config: { access: 'remotes:publish' },
      bodyLimit: UPLOAD_LIMIT,
      schema: { params, body: publishRequestSchema, response: { 200: publishOutcomeSchema } },
      errorHandler(error) {
        if (error.statusCode !== 413) throw error;
        throw new Problem(
          413,
          `The build is past the limit of ${megabytes(BUILD_LIMITS.bytes)}, or ${megabytes(FRAME_LIMITS.bytes)} for a frame.`,
        );
      },
    },
    async ({ caller, params: { name }, body }) => {
      const build = await uploadedBuild(name, body);
      return RegistryChange.run(context, caller, name, (change) =>
        publishBuild(change, build, body.release),
      );
    },
  );

  routes.post(
    '/remotes/:name/release',
    { ...releasers, schema: { params, body: releaseRequestSchema, response } },
    ({ caller, params: { name }, body }) =>
      RegistryChange.run(context, caller, name, (change) => releaseVersion(change, body)),
  );

  routes.post(
    '/remotes/:name/rollback',
    { ...releasers, schema: { params, body: conditionSchema, response } },
    ({ caller, params: { name }, body }) =>
      RegistryChange.run(context, caller, name, async (change) =>
        change.take(rollBack(await change.current(body))),
      ),
  );

  routes.post(
    '/remotes/:name/prune',
    {
      ...releasers,
      schema: { params, body: pruneRequestSchema, response: { 200: pruneOutcomeSchema } },
    },
    ({ caller, params: { name }, body }) =>
      RegistryChange.run(context, caller, name, (change) => prune(change, body)),
  );

  routes.delete(
    '/remotes/:name',
    { ...releasers, schema: { params, querystring: conditionSchema, response } },
    ({ caller, params: { name }, query }) =>
      RegistryChange.run(context, caller, name, async (change) =>
        change.take(remove(await change.current(query))),
      ),
  );
}

/** A file that the manifest does not list is never read. */
async function uploadedBuild(name: string, { manifest, files }: PublishRequest): Promise<Build> {
  const source: BuildSource = {
    origin: name,
    manifest: async () => manifest,
    file: async (path) =>
      Object.hasOwn(files, path) ? Buffer.from(files[path] ?? '', 'base64') : undefined,
  };
  const build = await checkBuild(source).catch((error: unknown) => {
    if (!(error instanceof DocumentError)) throw error;
    throw new Problem(422, error.message, { code: 'bad-build' });
  });
  // A limited token was checked against the name in the address.
  if (build.manifest.name === name) return build;
  const detail = `The manifest is that of "${build.manifest.name}", not of "${name}".`;
  throw new Problem(422, detail, { code: 'bad-build' });
}
