import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkSourceManifest } from '#contracts/manifest';
import type { SourceManifest } from '#contracts/manifest';
import { PACKAGE_ROOT } from '../package-root.ts';

/** Files that are yet to be written, by their path in the workspace. */
export type Plan = Map<string, string | (() => Buffer)>;

const SUFFIX = '.template';

/** The files of one folder of templates, filled in for a remote. */
export function fromTemplates(kind: string, into: string, { name, title }: SourceManifest): Plan {
  const folder = join(PACKAGE_ROOT, 'projects/platform/cli/templates', kind);
  // The name is a slug. The title is any text, so it goes in only as a string literal.
  const fill = (placeholder: string): string =>
    placeholder === '__name__' ? name : JSON.stringify(title);
  return new Map(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith(SUFFIX))
      .map((file) => [
        join(into, file.slice(0, -SUFFIX.length)),
        readFileSync(join(folder, file), 'utf8').replaceAll(/__(name|title)__/g, fill),
      ]),
  );
}

/** The manifest that a new remote starts with. */
export function firstManifest(
  name: string,
  options: { readonly roles: string[]; readonly title?: string },
  kind?: 'app',
): SourceManifest {
  const { title = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ') } = options;
  const nav = [{ label: title, path: '', icon: 'extension' }];
  const basics = { manifestVersion: 1, ...(kind && { kind }), name, title, basePath: name };
  return checkSourceManifest({ ...basics, requiredRoles: options.roles, nav }, name);
}

export function writePlan(folder: string, plan: Plan): void {
  // All is at hand before the first file is written, so that a failure leaves none.
  const contents = [...plan].map(
    ([file, content]) => [file, typeof content === 'string' ? content : content()] as const,
  );
  for (const [file, content] of contents) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
