import * as z from 'zod/mini';
import { webAddressSchema } from './web-address.ts';

const buildShape = {
  /** The manifest's address. The remote's files are resolved against it. */
  url: webAddressSchema,
  /** A copy of the manifest, which saves a request. It is checked apart, so it fails alone. */
  manifest: z.optional(z.unknown()),
};

/** Who gets a canary. Any one match is enough. */
export const canaryAudienceShape = {
  percent: z.optional(z.number().check(z.gte(0), z.lte(100))),
  roles: z.optional(z.array(z.string())),
  /** Subject identifiers, not emails: the config is public. */
  users: z.optional(z.array(z.string())),
};

export const remoteSourceSchema = z.union([
  webAddressSchema,
  z.strictObject({
    ...buildShape,
    canary: z.optional(z.strictObject({ ...buildShape, ...canaryAudienceShape })),
    /** Gives way, with no error, to any other remote that has its name or its base path. */
    fallback: z.optional(z.boolean()),
  }),
]);

export type RemoteSource = z.infer<typeof remoteSourceSchema>;
export type CanaryAudience = z.infer<z.ZodMiniObject<typeof canaryAudienceShape>>;

/** Spreads texts evenly over 32 bits: FNV-1a with a final mix. It keeps no secret. */
export function canaryHash(canaryUrl: string, userId: string): number {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(`${canaryUrl} ${userId}`)) {
    hash = Math.imul(hash ^ byte, 0x01000193);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

/** Stands in a canary's `users` for an identifier that is an email. */
export function canaryAlias(canaryUrl: string, userId: string): string {
  return `#${canaryHash(canaryUrl, userId).toString(16)}`;
}
