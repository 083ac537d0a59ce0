import * as z from 'zod/mini';
import { remoteVersionSchema } from '../manifest/public-api.ts';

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

/** Makes a change conditional, so that a pipeline cannot overwrite a release it has not seen. */
export const conditionSchema = z.strictObject({ ifLive: z.optional(remoteVersionSchema) });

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

export const remoteStatusSchema = z.object({
  name: z.string(),
  live: z.nullable(z.string()),
  canary: z.nullable(z.object({ version: z.string(), audience: audienceSchema })),
  /** The version that ships with the server, if one does. */
  bundled: z.nullable(z.string()),
  /** Whether a newer bundled version would go live by itself. */
  followsBundle: z.boolean(),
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

export type Audience = z.infer<typeof audienceSchema>;
export type Condition = z.infer<typeof conditionSchema>;
export type ReleaseRequest = z.infer<typeof releaseRequestSchema>;
export type PublishRequest = z.infer<typeof publishRequestSchema>;
export type RemoteStatus = z.infer<typeof remoteStatusSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type PublishOutcome = z.infer<typeof publishOutcomeSchema>;
export type RemoteVersionInfo = z.infer<typeof remoteVersionInfoSchema>;
