import * as z from 'zod/mini';
import {
  accessRuleShape,
  basePathSchema,
  iconSchema,
  label,
  remoteNameSchema,
} from '../manifest/public-api.ts';
import { originSchema, webAddressSchema } from './web-address.ts';

const apiSchema = z.strictObject({
  url: webAddressSchema,
  /** The framed apps and links that may call it. Other remotes act as the user, and need no grant. */
  remotes: z.optional(z.array(remoteNameSchema)),
  /** Where those frames find it on their own origin. */
  path: z.optional(
    z.string().check(z.regex(/^(\/[\w@~-][\w@.~-]*)+\/?$/, 'must be a path such as "/api".')),
  ),
});

export const apisSchema = z.record(remoteNameSchema, apiSchema).check(({ value, issues }) => {
  const taken = new Map<string, string>();
  for (const [name, { path, remotes = [] }] of Object.entries(value)) {
    for (const remote of path === undefined ? [] : new Set(remotes)) {
      const place = `${remote} ${path?.replace(/\/$/, '')}`;
      const message = `is where "${remote}" finds the API "${taken.get(place)}". Give each its own.`;
      if (taken.has(place))
        issues.push({ code: 'custom', input: path, path: [name, 'path'], message });
      taken.set(place, name);
    }
  }
});

export const frameOriginSchema = z
  .string()
  .check(
    z.refine(
      (pattern) =>
        /^https?:\/\/\{name\}\.[^{}]+$/.test(pattern) &&
        originSchema.safeParse(pattern.replace('{name}', 'name')).success,
      'must be like "https://{name}.acme-apps.net", with no path.',
    ),
  );

const eventNames = z.optional(z.array(z.string().check(z.minLength(1))));

export const framesSchema = z
  .record(
    remoteNameSchema,
    z.strictObject({
      /** Where this app is served, in place of `frameOrigin`. */
      origin: z.optional(originSchema),
      /** The events of other remotes that it may listen to. */
      hears: eventNames,
      /** The events that it may send. */
      emits: eventNames,
    }),
  )
  .check(({ value, issues }) => {
    const taken = new Map<string, string>();
    for (const [name, { origin }] of Object.entries(value)) {
      if (origin === undefined || !URL.canParse(origin)) continue;
      const { host } = new URL(origin);
      const message = `is that of "${taken.get(host)}". Apps on one origin can read each other's data.`;
      if (taken.has(host))
        issues.push({ code: 'custom', input: origin, path: [name, 'origin'], message });
      taken.set(host, name);
    }
  });

const linkSchema = z
  .strictObject({
    /** A framed link opens at this path. */
    name: basePathSchema,
    title: label,
    url: webAddressSchema,
    ...accessRuleShape,
    /** The heading that it is listed under. */
    group: z.optional(label),
    icon: z.optional(iconSchema),
    /** `tab` by default. */
    open: z.optional(z.enum(['tab', 'frame'])),
    /** Keeps a framed link running while the user is elsewhere. */
    keepAlive: z.optional(z.boolean()),
  })
  .check(
    z.refine((link) => (link.requiredRoles ?? link.requiredPermissions) !== undefined, {
      path: ['requiredRoles'],
      error: 'is missing. List a role, or "*" for anyone signed in.',
    }),
    z.refine((link) => link.open !== 'frame' || URL.canParse(link.url), {
      path: ['url'],
      error: "must be a whole address, on another origin than the portal's, to open in a frame.",
    }),
    z.refine((link) => link.open === 'frame' || !link.keepAlive, {
      path: ['keepAlive'],
      error: 'needs "open": "frame".',
    }),
  );

export const linksSchema = z.array(linkSchema).check(({ value, issues }) => {
  value.forEach(({ name }, index) => {
    if (value.findIndex((link) => link.name === name) === index) return;
    const message = `is "${name}", which an earlier link has taken.`;
    issues.push({ code: 'custom', input: name, path: [index, 'name'], message });
  });
});

export type Api = z.infer<typeof apiSchema>;
export type Link = z.infer<typeof linkSchema>;
