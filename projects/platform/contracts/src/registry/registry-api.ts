import * as z from 'zod/mini';
import { remoteVersionSchema } from '../manifest/public-api.ts';
import { healthSchema } from './health.ts';

const names = z.array(z.string().check(z.minLength(1), z.maxLength(320))).check(z.maxLength(100));

/** Who gets a canary. Any one match is enough. */
export const audienceSchema = z
  .strictObject({
    percent: z.optional(z.number().check(z.gte(0), z.lte(100))),
    roles: z.optional(names),
    /** Emails or subject identifiers in a request. Always subject identifiers in an answer. */
    users: z.optional(names),
  })
  .check(
    z.refine(
      ({ percent, roles = [], users = [] }) =>
        percent !== undefined || roles.length + users.length > 0,
      { error: 'A canary needs a percentage, a role or a user.' },
    ),
  );

/** Makes a change conditional, so that nobody overwrites a release they have not seen. Null is none. */
export const conditionSchema = z.strictObject({
  ifLive: z.optional(z.nullable(remoteVersionSchema)),
  ifCanary: z.optional(z.nullable(remoteVersionSchema)),
});

const rolloutShape = { ...conditionSchema.shape, canary: z.optional(audienceSchema) };

export const releaseRequestSchema = z
  .strictObject({
    ...rolloutShape,
    /** By default the canary's version, or else the one published last. */
    version: z.optional(remoteVersionSchema),
    /** Goes back to the version that ships with the server, and follows its upgrades. */
    bundled: z.optional(z.boolean()),
  })
  .check(
    z.refine(({ bundled, version, canary }) => !bundled || (!version && !canary), {
      error: 'A return to the bundled version takes neither a version nor a canary.',
    }),
  );

export const publishRequestSchema = z.strictObject({
  /** Checked apart, so that its faults are worded as they are everywhere else. */
  manifest: z.unknown(),
  /** Each file's content in base64, by its path. */
  files: z.record(z.string().check(z.maxLength(1000)), z.string()),
  /** Releases the version in the same transaction. Without it the version is only stored. */
  release: z.optional(z.strictObject(rolloutShape)),
});

export const pruneRequestSchema = z
  .strictObject({
    /** Leaves this many of the newest versions, and those that as many rollbacks return to. */
    keep: z.optional(z.int().check(z.gte(0), z.lte(1000))),
    /** Exactly these, or none if one of them is in use. */
    versions: z.optional(z.array(remoteVersionSchema).check(z.minLength(1))),
    /** Only says what would go. */
    dryRun: z.optional(z.boolean()),
  })
  .check(
    z.refine(({ keep, versions }) => keep === undefined || !versions, {
      error: 'Give either the versions to prune or how many to keep.',
    }),
  );

export const pruneOutcomeSchema = z.object({ summary: z.string(), pruned: z.array(z.string()) });

export const remoteStatusSchema = z.object({
  name: z.string(),
  live: z.nullable(z.string()),
  canary: z.nullable(z.object({ version: z.string(), audience: audienceSchema })),
  /** The version that ships with the server, if one does. */
  bundled: z.nullable(z.string()),
  /** Whether a newer bundled version would go live by itself. */
  followsBundle: z.boolean(),
});

/** A remote as it is listed: who gets what, and how that fares in browsers. */
export const remoteDetailsSchema = z.extend(remoteStatusSchema, {
  /** What a rollback would make live, once any canary has ended. */
  rollbackTarget: z.nullable(z.string()),
  liveHealth: z.nullable(healthSchema),
  canaryHealth: z.nullable(healthSchema),
});

/** The answer to every change. */
export const outcomeSchema = z.object({
  summary: z.string(),
  warnings: z.array(z.string()),
  remote: remoteStatusSchema,
});

export const publishOutcomeSchema = z.extend(outcomeSchema, { version: z.string() });

export const remoteVersionInfoSchema = z.object({
  version: z.string(),
  bytes: z.int(),
  publishedAt: z.string(),
  publishedBy: z.string(),
});

export const versionDetailsSchema = z.extend(remoteVersionInfoSchema, { health: healthSchema });

export type Audience = z.infer<typeof audienceSchema>;
export type Condition = z.infer<typeof conditionSchema>;
export type ReleaseRequest = z.infer<typeof releaseRequestSchema>;
export type PublishRequest = z.infer<typeof publishRequestSchema>;
export type RemoteStatus = z.infer<typeof remoteStatusSchema>;
export type RemoteDetails = z.infer<typeof remoteDetailsSchema>;
export type PruneRequest = z.infer<typeof pruneRequestSchema>;
export type PruneOutcome = z.infer<typeof pruneOutcomeSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type PublishOutcome = z.infer<typeof publishOutcomeSchema>;
