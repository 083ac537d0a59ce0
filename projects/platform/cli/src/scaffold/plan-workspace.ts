import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceManifest } from '#contracts/manifest';
import { readJsonIn } from './plan-remote.ts';
import { fromTemplates, toJson } from './templates.ts';
import type { Plan } from './templates.ts';

type Section = Readonly<Record<string, unknown>>;

/** What a workspace of a team's own takes from this release of LemonMart. */
export interface Kit {
  /** Sections of its package.json. */
  readonly packageJson: Readonly<Record<string, Section>>;
  readonly tsconfig: object;
  /** The packed packages, which lie beside this file. */
  readonly tarballs: readonly string[];
}

export const KIT_FILE = 'kit.json';

/** What `git init`, `npm init` and installing the command leave in a folder that is still empty. */
const HARMLESS = /^(\..*|node_modules|package(-lock)?\.json|README\.md|LICENSE.*|.*\.tgz)$/;

export function isEmptyFolder(folder: string): boolean {
  return !existsSync(folder) || readdirSync(folder).every((name) => HARMLESS.test(name));
}

/** The files that make an empty folder a workspace. What is there already is kept. */
export function planWorkspace(folder: string, manifest: SourceManifest, kitFolder: string): Plan {
  const kit = readJsonIn(kitFolder, KIT_FILE) as Kit;
  const templates = [...fromTemplates('workspace', '.', manifest)];
  const plan: Plan = new Map(templates.filter(([file]) => !existsSync(join(folder, file))));
  for (const tarball of kit.tarballs) {
    plan.set(join('vendor', tarball), readFileSync(join(kitFolder, tarball)));
  }

  const { name } = manifest;
  const existing = (readJsonIn(folder, 'package.json') ?? {}) as Record<string, Section>;
  const scripts = { start: `ng serve ${name}`, build: `ng build ${name}`, test: `ng test ${name}` };
  const sections = Object.entries({ scripts, ...kit.packageJson }).map(([key, entries]) => [
    key,
    { ...existing[key], ...entries },
  ]);
  const basics = { name, version: '0.1.0', private: true, ...existing, type: 'module' };
  return plan
    .set('package.json', toJson({ ...basics, ...Object.fromEntries(sections) }))
    .set('tsconfig.json', toJson(kit.tsconfig));
}
