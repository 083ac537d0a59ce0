import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { packArguments, remoteProject } from '../../platform/cli/src/scaffold/remote-project.ts';
import type { Builder } from '../../platform/cli/src/scaffold/remote-project.ts';
import { ANGULAR, APPS, digestOf, LEMONMART, versionOf, Workspace } from './workspace.ts';

export interface RoutesRemote {
  /** The folder in `apps` whose files replace those that `remote new` wrote. By default, its name. */
  readonly app?: string;
  readonly builder?: Builder;
  /** Installed beside the workspace's own, such as `primeng@21`. */
  readonly packages?: readonly string[];
  /** Added to its entry in angular.json, and to the options of its build. */
  readonly project?: object;
  readonly options?: object;
  /** The folder below the build's output that is the remote, for a localized one. */
  readonly locale?: string;
}

/**
 * Builds a `routes` remote that anyone signed in may open, in one workspace from `remote new`.
 * @returns The folder to publish.
 */
export async function buildRoutesRemote(name: string, remote: RoutesRemote = {}) {
  const { app = name, builder = 'webpack', packages = [], locale = '' } = remote;
  const workspace = new Workspace('routes');
  await workspace.once('create', [ANGULAR, versionOf('@angular/material')], async () => {
    workspace.clear();
    await workspace.run(`${LEMONMART} remote new first --roles '*'`);
  });
  const libraries = await workspace.updateLibraries();
  await workspace.once(`packages-${app}`, packages, async () => {
    if (packages.length === 0) return;
    await workspace.run(`npm install --ignore-scripts --legacy-peer-deps ${packages.join(' ')}`);
  });

  const root = `projects/${name}`;
  const inputs = [digestOf(join(APPS, app)), libraries, remote, remoteProject(name, 0, builder)];
  await workspace.once(`build-${name}`, inputs, async () => {
    rmSync(workspace.path(root), { recursive: true, force: true });
    workspace.editJson('angular.json', ({ projects }) => Reflect.deleteProperty(projects, name));
    await workspace.run(`${LEMONMART} remote new ${name} --roles '*' --builder ${builder}`);
    workspace.copy(join(APPS, app), root);
    workspace.editJson('angular.json', ({ projects }) => {
      Object.assign(projects[name], remote.project);
      Object.assign(projects[name].architect.build.options, remote.options);
    });
    await workspace.run(`ng build ${name}`);
  });
  if (builder === 'webpack') return workspace.path('dist', name, locale);

  const pack = packArguments(name, root).join(' ').replace('/browser', `/browser/${locale}`);
  await workspace.run(`${LEMONMART} ${pack}`);
  return workspace.path('dist', name);
}
