import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceManifest } from '#contracts/manifest';
import { editJsonIn, readJsonIn } from './json-files.ts';
import type { Addition } from './json-files.ts';
import { commandFor, libraries } from './kit.ts';
import type { Kit, Section, Vendored } from './kit.ts';
import { fromTemplates, toJson } from './templates.ts';
import type { Plan } from './templates.ts';

/** What `git init`, `npm init` and installing the command leave in a folder that is still empty. */
const HARMLESS = /^(\..*|node_modules|package(-lock)?\.json|README\.md|LICENSE.*|.*\.tgz)$/;

const LIBRARIES = ['@lemonmart/auth', '@lemonmart/build', '@lemonmart/ui'];

export function isEmptyFolder(folder: string): boolean {
  return !existsSync(folder) || readdirSync(folder).every((name) => HARMLESS.test(name));
}

/**
 * The files that make an empty folder a workspace. What is there already is kept.
 * @param build The script that builds its first remote.
 */
export function planWorkspace(
  folder: string,
  manifest: SourceManifest,
  kit: Kit,
  build: string,
): Plan {
  const templates = [...fromTemplates('workspace', '.', manifest)];
  const plan: Plan = new Map(templates.filter(([file]) => !existsSync(join(folder, file))));
  const existing = (readJsonIn(folder, 'package.json') ?? {}) as Record<string, Section>;
  const vendored = [...libraries(kit, LIBRARIES), ...commandFor(existing)];
  for (const { file, read } of vendored) plan.set(file, read);

  const { name } = manifest;
  const scripts = { start: `ng serve ${name}`, build, test: `ng test ${name}` };
  const devDependencies = {
    ...kit.packageJson['devDependencies'],
    ...Object.fromEntries(vendored.map((one) => [one.name, `file:${one.file}`])),
  };
  const sections = Object.entries({ scripts, ...kit.packageJson, devDependencies }).map(
    ([key, entries]) => [key, { ...existing[key], ...entries }],
  );
  const basics = { name, version: '0.1.0', private: true, ...existing, type: 'module' };
  return plan
    .set('package.json', toJson({ ...basics, ...Object.fromEntries(sections) }))
    .set('tsconfig.json', toJson(kit.tsconfig));
}

/** Adds scripts and packages to a workspace that has a package.json of its own. */
export function planPackages(
  folder: string,
  vendored: readonly Vendored[],
  others: readonly Addition[],
): Plan {
  const additions = [
    ...others,
    ...vendored.map(({ name, file }): Addition => [['devDependencies', name], `file:${file}`]),
  ];
  const plan: Plan = new Map(
    vendored
      .filter(({ file }) => !existsSync(join(folder, file)))
      .map((one) => [one.file, one.read]),
  );
  if (additions.length === 0) return plan;
  return plan.set('package.json', editJsonIn(folder, 'package.json', additions));
}
