import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isPacked, packArguments } from '../../../platform/cli/src/scaffold/remote-project.ts';
import type { ProjectConfig } from '../../../platform/cli/src/scaffold/remote-project.ts';

/** The projects that have no part in what a browser loads. */
export const NODE_PROJECTS = [
  'projects/e2e',
  'projects/platform/cli',
  'projects/platform/server',
  'projects/store/server',
  'projects/tooling',
];

export interface Project extends ProjectConfig {
  readonly name: string;
}

/** The Angular projects of a workspace. Nothing else lists them, so a new remote needs no wiring. */
export function projectsIn(workspace: string): Project[] {
  const { projects } = JSON.parse(readFileSync(join(workspace, 'angular.json'), 'utf8')) as {
    projects: Record<string, ProjectConfig>;
  };
  return Object.entries(projects)
    .map(([name, project]) => ({ ...project, name }))
    .filter(({ root }) => existsSync(join(workspace, root)));
}

export interface App extends Project {
  /** The folder that it is built into. */
  readonly output: string;
  /** The arguments of the `lemonmart` command that finishes a build by the application builder. */
  readonly pack?: readonly string[];
}

/** Everything that `ng build` builds, the browser tests' fixtures included. */
export function appsIn(workspace: string): App[] {
  return projectsIn(workspace).flatMap((project): App[] => {
    const { name, root } = project;
    if (isPacked(project)) {
      return [{ ...project, output: `dist/${name}`, pack: packArguments(name, root) }];
    }
    const output = project.architect?.['build']?.options?.['outputPath'];
    return typeof output === 'string' ? [{ ...project, output }] : [];
  });
}

/** The shell, and the remotes that ship with it. */
export function shippedAppsIn(workspace: string): App[] {
  return appsIn(workspace).filter(({ output }) => output.startsWith('dist/'));
}
