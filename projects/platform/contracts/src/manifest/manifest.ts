import * as z from 'zod/mini';
import { isFilePath, isPage } from './manifest-file.ts';

/** First path segments that the shell and the server answer themselves. */
export const RESERVED_BASE_PATHS: readonly string[] = [
  'account',
  'api',
  'assets',
  'auth',
  'healthz',
  'metrics',
  'no-access',
  'oidc',
  'readyz',
  'remotes',
  'status',
  'user',
];

const matching = (pattern: RegExp, fault: string): z.ZodMiniString<string> =>
  z.string().check(z.regex(pattern, fault));
const slug = matching(
  /^[a-z][a-z0-9-]{0,49}$/,
  'must be up to 50 lower-case letters, digits and hyphens, starting with a letter.',
);

export const label = z.string().check(z.trim(), z.minLength(1), z.maxLength(60));
const role = z.string().check(z.minLength(1), z.maxLength(200));

const ROLE_ADVICE = 'List a role, or "*" for anyone signed in.';

const permission = role.check(
  z.refine((name) => name !== '*', 'cannot be "*". For anyone signed in, use "requiredRoles".'),
);

/** Any one name of a list admits. Where both lists are given, both must admit. */
export const accessRuleShape = {
  requiredRoles: z.optional(z.array(role).check(z.minLength(1, `is empty. ${ROLE_ADVICE}`))),
  requiredPermissions: z.optional(
    z.array(permission).check(z.minLength(1, 'is empty. List a permission, or leave it out.')),
  ),
};

/** A framed app's files keep the names that its build gave them, such as `[id].js` or `Menü.pdf`. */
const filePath = z
  .string()
  .check(
    z.refine(isFilePath, "must be a path inside the remote's folder, with no backslash or colon."),
  );
/** The files of the other kinds go into addresses as they are. */
const PLAIN_FILE_PATH = /^[\w@][\w@.~+ -]*(\/[\w@][\w@.~+ -]*)*$/;

const PLAIN_NAV_PATH = /^([\w-]+(\/[\w-]+)*)?$/;
const NAV_ADVICE = 'must be like "reports" or "reports/weekly", with no leading slash.';

export const iconSchema = matching(
  /^[a-z0-9_]+$/,
  'must be a Material icon name, like "bar_chart".',
);

export const basePathSchema = slug.check(
  z.refine((path) => !RESERVED_BASE_PATHS.includes(path), {
    error: `is reserved by the shell. Avoid ${RESERVED_BASE_PATHS.join(', ')}.`,
  }),
);

export const remoteNameSchema = slug;

export const remoteVersionSchema = matching(
  /^[0-9A-Za-z][\w.-]{0,63}$/,
  'must be up to 64 letters, digits, dots and hyphens.',
);

const navItemSchema = z.strictObject({
  label,
  /**
   * Relative to the remote's `basePath`. Empty for the remote's own home. A frame's may also be like
   * `about.html` or `#/reports`.
   */
  path: matching(/^((#!?\/)?[\w-][\w.-]*(\/[\w-][\w.-]*)*)?$/, NAV_ADVICE),
  /** The name of a Material icon. */
  icon: z.optional(iconSchema),
  // Narrows who sees the item, and guards its path and everything below it.
  ...accessRuleShape,
});

const widgetSchema = z.strictObject({
  /** Its key in the `widgets` that the remote exports. */
  name: slug,
  /** The shell shows `toolbar`. Any other name is for remotes to agree on. */
  slot: slug,
  /** Names it to screen readers, and when it fails. */
  title: label,
  // Narrows who sees it. The remote's own rule holds too.
  ...accessRuleShape,
});

// Unknown keys are refused: a mistyped "requiredRoles" on a menu item would open it to all.
const sourceShape = {
  $schema: z.optional(z.string()),
  manifestVersion: z.literal(1),
  /**
   * `routes`, the default, runs on the shell's Angular. An `app` brings a runtime of its own. A
   * `frame` has a document and an origin of its own.
   */
  kind: z.optional(z.enum(['routes', 'app', 'frame'])),
  name: slug,
  title: label,
  basePath: basePathSchema,
  /** Lower comes first, in the menu and when several remotes offer a landing page. */
  order: z.optional(z.int()),
  ...accessRuleShape,
  /** In place of a role or a permission: it needs no sign-in. */
  public: z.optional(z.boolean()),
  landingFor: z.optional(z.array(role)),
  nav: z.optional(z.array(navItemSchema).check(z.maxLength(50))),
  widgets: z.optional(z.array(widgetSchema).check(z.maxLength(20))),
  /** Has the shell start the remote before a sign-out, so that it can warn though it was not opened. */
  startBeforeSignOut: z.optional(z.boolean()),
  /** Keeps it on the devices of those who may open it, so that it loads with the server gone. */
  offline: z.optional(z.boolean()),
  /** Keeps a frame running while the user is elsewhere. */
  keepAlive: z.optional(z.boolean()),
  /** The folder that a frame's build expects to be served from. `remote pack` finds it. */
  baseHref: z.optional(matching(/^\/([\w@~-][\w@.~-]*\/)*$/, 'must be like "/" or "/docs/".')),
};

function checkCombinations({
  value,
  issues,
}: z.core.ParsePayload<z.infer<z.ZodMiniObject<typeof sourceShape>>>): void {
  const refuse = (key: string | (string | number)[], message: string): void => {
    issues.push({ code: 'custom', input: value, path: [key].flat(), message });
  };
  const restricted = value.requiredRoles ?? value.requiredPermissions;
  if (!restricted && !value.public) {
    refuse(
      'requiredRoles',
      `is missing. ${ROLE_ADVICE} Or give "requiredPermissions" in its place.`,
    );
  }
  if (restricted && value.public) {
    refuse('public', 'cannot be given with "requiredRoles" or "requiredPermissions". Keep one.');
  }
  if (value.startBeforeSignOut && value.kind === 'app') {
    refuse('startBeforeSignOut', 'is for "routes" remotes. An app is asked while it is mounted.');
  }
  if (value.kind === 'frame') {
    for (const key of ['widgets', 'startBeforeSignOut', 'offline'] as const) {
      if (value[key]) refuse(key, 'is not for a "frame", which runs nothing in the shell\'s page.');
    }
    return;
  }
  for (const key of ['keepAlive', 'baseHref'] as const) {
    if (value[key]) refuse(key, 'needs "kind": "frame".');
  }
  value.nav?.forEach(({ path }, index) => {
    if (!PLAIN_NAV_PATH.test(path)) refuse(['nav', index, 'path'], NAV_ADVICE);
  });
}

/** The manifest that a remote's team writes. */
export const sourceManifestSchema = z
  .strictObject({
    ...sourceShape,
    version: z.optional(remoteVersionSchema),
  })
  .check(checkCombinations);

/** The manifest that the build writes, and that the shell and the registry read. */
export const manifestSchema = z
  .strictObject({
    ...sourceShape,
    version: remoteVersionSchema,
    /** The script that starts it, or a frame's page. */
    entry: filePath,
    /** Stylesheets to attach while the remote is on screen. */
    styles: z.optional(z.array(filePath)),
    /** The scripts that the exposed module needs, so that they can be fetched beside the entry. */
    preload: z.optional(z.array(filePath)),
    /** Every file of the build, with its Subresource Integrity hash. */
    files: z.record(
      filePath,
      matching(/^sha384-[A-Za-z0-9+/]{64}$/, 'must be a sha384 integrity hash.'),
    ),
    /** The range of each shared package that the remote needs from the shell. */
    shared: z.record(z.string(), z.string().check(z.minLength(1))),
  })
  .check(checkCombinations, (context) => {
    const { kind, entry, styles = [], preload = [], files, shared } = context.value;
    const refuse = (message: string, ...path: string[]): void => {
      context.issues.push({ code: 'custom', input: context.value, path, message });
    };
    for (const [field, paths] of Object.entries({ entry: [entry], styles, preload })) {
      for (const path of paths.filter((name) => !Object.hasOwn(files, name))) {
        refuse(`names "${path}", which has no hash in "files".`, field);
      }
    }
    if (kind === 'frame') {
      if (!isPage(entry)) refuse('must be the app\'s page, such as "index.html".', 'entry');
      for (const [field, list] of Object.entries({ styles, preload, shared })) {
        if (Object.keys(list).length > 0) refuse('must be empty for a "frame".', field);
      }
      return;
    }
    for (const path of Object.keys(files).filter((name) => !PLAIN_FILE_PATH.test(name))) {
      refuse(
        "must be a path inside the remote's folder, in ASCII letters, digits and plain punctuation.",
        'files',
        path,
      );
    }
  });

export type AccessRule = z.infer<z.ZodMiniObject<typeof accessRuleShape>>;
export type Widget = z.infer<typeof widgetSchema>;
export type NavItem = z.infer<typeof navItemSchema>;
export type SourceManifest = z.infer<typeof sourceManifestSchema>;
export type Manifest = z.infer<typeof manifestSchema>;
