import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_FILE } from '#contracts/manifest';
import type { SourceManifest } from '#contracts/manifest';
import { readJsonIn } from './json-files.ts';
import type { Builder, ProjectConfig } from './remote-project.ts';
import { remoteProject } from './remote-project.ts';
import { fromTemplates, toJson } from './templates.ts';
import type { Plan } from './templates.ts';

interface AngularJson {
  readonly projects?: Readonly<Record<string, ProjectConfig>>;
}

/** Folders of dist, and test suites, that are not remotes. */
const RESERVED_NAMES = ['admin', 'cli', 'kit', 'node', 'packages', 'shell'];
const FIRST_PORT = 4211;

const NEW_WORKSPACE = {
  $schema: './node_modules/@angular/cli/lib/config/schema.json',
  version: 1,
  cli: { analytics: false, packageManager: 'npm' },
};

/** A remote's own files, and angular.json with its project added. */
export function planRemote(workspace: string, manifest: SourceManifest, builder: Builder): Plan {
  const { name } = manifest;
  const config = (readJsonIn(workspace, 'angular.json') ?? NEW_WORKSPACE) as AngularJson;
  const { projects = {} } = config;
  const root = join('projects', name);
  if (Object.hasOwn(projects, name) || existsSync(join(workspace, root))) {
    throw new Error(`There is already a project named "${name}". Choose another name.`);
  }
  if (RESERVED_NAMES.includes(name)) {
    throw new Error(`LemonMart uses the name "${name}" itself. Choose another name.`);
  }

  const ports = Object.values(projects).map(({ architect }) =>
    Number(architect?.['serve']?.options?.['port'] ?? 0),
  );
  const project = remoteProject(name, Math.max(FIRST_PORT - 1, ...ports) + 1, builder);
  return fromTemplates('remote', root, manifest)
    .set(join(root, MANIFEST_FILE), toJson(manifest))
    .set('angular.json', toJson({ ...config, projects: { ...projects, [name]: project } }));
}
