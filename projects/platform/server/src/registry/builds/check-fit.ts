import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { ANYONE_SIGNED_IN, PLATFORM_PERMISSIONS } from '#contracts/access';
import type { PermissionTable } from '#contracts/access';
import { checkDocument, parseJsonFile, suggest } from '#contracts/documents';
import { SHELL_PACKAGES_FILE, unmetRanges } from '#contracts/manifest';
import type { AccessRule, Manifest } from '#contracts/manifest';
import type { FrameSettings } from '../../core/public-api.ts';
import { frameMisfits } from './frame-fit.ts';

/** What a remote has to fit into. */
export interface Host {
  /** The version of each package that the shell shares. */
  readonly packages: Readonly<Record<string, string>>;
  /** Which remote answers at which base path. */
  readonly paths: readonly Pick<Manifest, 'name' | 'basePath'>[];
  readonly settings: FrameSettings;
}

/** A sentence for each reason why a remote could not run in this host. */
export function misfits(manifest: Manifest, { packages, paths, settings }: Host): string[] {
  const { name, basePath, shared } = manifest;
  const holder = paths.find((other) => other.basePath === basePath && other.name !== name);
  const taken = holder ? [`"basePath" is taken: /${basePath} belongs to "${holder.name}".`] : [];
  return [...taken, ...frameMisfits(manifest, settings), ...unmetRanges(shared, packages)];
}

/**
 * Roles are open strings, so an unknown one may be a slip or may be yet to come: a warning. A
 * permission that no role grants gets one too.
 */
export function accessWarnings(
  manifest: Manifest,
  defined: readonly string[],
  table: PermissionTable,
  canaryRoles: readonly string[] = [],
): string[] {
  const rules: AccessRule[] = [manifest, ...(manifest.nav ?? []), ...(manifest.widgets ?? [])];
  const required = rules.flatMap((rule) => rule.requiredRoles ?? []);
  const ofRoles = [...new Set([...required, ...(manifest.landingFor ?? []), ...canaryRoles])]
    .filter((role) => role !== ANYONE_SIGNED_IN && !defined.includes(role))
    .map((role) => `Nobody has defined the role "${role}".${suggest(role, defined)}`);
  // The platform's own are spelled right, whether or not the config hands them out.
  const known = [...Object.values(table).flat(), ...PLATFORM_PERMISSIONS];
  const ofPermissions = [...new Set(rules.flatMap((rule) => rule.requiredPermissions ?? []))]
    .filter((name) => !known.includes(name))
    .map((name) => `No role grants the permission "${name}".${suggest(name, known)}`);
  return [...ofRoles, ...ofPermissions];
}

/** The packages that a built shell shares, or undefined when the folder holds no built shell. */
export async function shellPackagesIn(shellFolder: string): Promise<Host['packages'] | undefined> {
  const file = join(shellFolder, SHELL_PACKAGES_FILE);
  const bytes = await readFile(file).catch(() => undefined);
  return bytes && checkDocument(z.record(z.string(), z.string()), parseJsonFile(bytes, file), file);
}
