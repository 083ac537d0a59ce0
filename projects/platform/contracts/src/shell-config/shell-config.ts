import * as z from 'zod/mini';
import { authConfigSchema } from '../identity/public-api.ts';
import { remoteNameSchema } from '../manifest/public-api.ts';
import { brandSchema } from './brand.ts';
import { cspSchema } from './csp-sources.ts';
import { apisSchema, frameOriginSchema, framesSchema, linksSchema } from './frame-config.ts';
import { profileLevelSchema } from './profile-level.ts';
import { remoteSourceSchema } from './remote-source.ts';
import { originSchema, webAddressSchema } from './web-address.ts';

/** `shell.config.json`. Relative addresses are resolved against the shell's base URL. */
export const shellConfigSchema = z.strictObject({
  $schema: z.optional(z.string()),
  brand: z.prefault(brandSchema, {}),
  auth: authConfigSchema,
  /** The permissions that each role grants. */
  permissions: z._default(z.record(z.string(), z.array(z.string())), {}),
  /** Requests to these addresses, and to paths below them, carry the access token. */
  apiUrls: z._default(z.array(webAddressSchema), []),
  /** APIs by name. They get the token as `apiUrls` do, and can be granted to frames. */
  apis: z.optional(apisSchema),
  /** Where the user's own profile is kept. Without it the profile page shows the token's claims. */
  profileUrl: z.optional(webAddressSchema),
  draftKeyUrl: z
    .optional(webAddressSchema)
    .check(
      z.describe(
        'An address under "apiUrls" that answers a GET with the signed-in user\'s own key, as { "key": "32 bytes in base64" }. Drafts are encrypted with it. Without it, the key is kept in the browser, and drafts end at sign-out. The server sets it.',
      ),
    ),
  /** Where signed-in browsers say how the registry's remotes load. The server sets it. */
  loadReportUrl: z.optional(webAddressSchema),
  /** Says that this host can hold the tokens, which `"storage": "server"` needs. The server sets it. */
  holdsTokens: z.optional(z.boolean()),
  /** Adds a level to each profile. Null takes a plug-in's away. */
  profileLevel: z.optional(z.nullable(profileLevelSchema)),
  /** Sources to add to the Content Security Policy. On a static host, it turns that policy on. */
  csp: z.optional(cspSchema),
  /** The origins, besides the shell's own, that remotes may come from. */
  remoteOrigins: z._default(z.array(originSchema), []),
  /** Lets a developer point a remote at a dev server on their own machine. */
  allowRemoteOverrides: z._default(z.boolean(), false),
  /** How often an open tab looks for new releases. */
  updateCheckSeconds: z._default(z.int().check(z.gte(1)), 300),
  remotes: z._default(z.array(remoteSourceSchema), []),
  /** Where the registry's framed apps are served. On localhost, the server sets it. */
  frameOrigin: z.optional(frameOriginSchema),
  /** What single framed apps are given, by name. */
  frames: z.optional(framesSchema),
  /** Apps hosted elsewhere, for the menu. */
  links: z.optional(linksSchema),
  /** Which remotes load with the server gone, by name. It overrules their manifests. */
  offline: z.optional(z.record(remoteNameSchema, z.boolean())),
  /** Each remote's own settings, by its name. They are as public as the rest. */
  remoteSettings: z._default(z.record(remoteNameSchema, z.record(z.string(), z.unknown())), {}),
});

export type ShellConfig = z.output<typeof shellConfigSchema>;
export type ShellConfigInput = z.input<typeof shellConfigSchema>;
