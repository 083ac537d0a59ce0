import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceManifest } from '#contracts/manifest';
import { PACKAGE_ROOT } from '../package-root.ts';

/** Files that are yet to be written, by their path in the workspace. */
export type Plan = Map<string, string | Buffer>;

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

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
