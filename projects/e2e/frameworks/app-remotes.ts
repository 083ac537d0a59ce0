import { join } from 'node:path';
import { ROOT } from '../support/public-api.ts';
import { ANGULAR, APPS, digestOf, LEMONMART, NG, Workspace } from './workspace.ts';

const INIT = digestOf(
  ...['plan-adoption.ts', 'mount-file.ts'].map((file) =>
    join(ROOT, 'projects/platform/cli/src/scaffold', file),
  ),
);

/** The newest Angular, as `ng new` makes it: zoneless, standalone, on the default builder. */
export function buildNotes() {
  return buildAdopted('notes', ANGULAR, '*', (workspace) =>
    workspace.run(`${NG} new notes --directory . --defaults --skip-git --skip-install`),
  );
}

/** Angular 19, with zone.js, NgModules, HttpClientModule, animations, NgRx effects and Material. */
export function buildLegacy() {
  const config = ['package.json', 'angular.json'].map((file) => join(APPS, 'legacy', file));
  return buildAdopted('legacy', digestOf(...config), 'manager,clerk', async (workspace) =>
    workspace.copy(join(APPS, 'legacy')),
  );
}

/** React, by Vite with its default `base`. */
export async function buildBoard() {
  const workspace = await buildWithVite('board', 'vite build');
  await workspace.run(
    `${LEMONMART} remote pack dist --manifest remote.manifest.json --entry assets/mount.js --out remote`,
  );
  return workspace.path('remote');
}

/** An app with React Router and one with vue-router. Neither has any code for the shell's URLs. */
export async function buildRouters() {
  const names = ['react', 'vue'];
  const builds = names.map((name) => `vite build --mode ${name}`);
  const workspace = await buildWithVite('routers', builds.join(' && '));
  for (const name of names) {
    await workspace.run(
      `${LEMONMART} remote pack dist/${name} --manifest ${name}.manifest.json --entry assets/mount.js --out remote/${name}`,
    );
  }
  return names.map((name) => workspace.path('remote', name));
}

async function buildWithVite(name: string, build: string) {
  const app = join(APPS, name);
  const workspace = new Workspace(name);
  workspace.copy(app);
  await workspace.once('install', digestOf(join(app, 'package.json')), () =>
    workspace.run('npm install --ignore-scripts'),
  );
  await workspace.once('build', digestOf(app), () => workspace.run(build));
  return workspace;
}

async function buildAdopted(
  name: string,
  origin: string,
  roles: string,
  create: (workspace: Workspace) => Promise<unknown>,
) {
  const app = join(APPS, name);
  const workspace = new Workspace(name);
  await workspace.once('create', [origin, INIT], async () => {
    workspace.clear();
    await create(workspace);
    await workspace.run(`${LEMONMART} remote init --roles '${roles}'`);
  });
  const libraries = await workspace.updateLibraries();
  await workspace.once('build', [digestOf(app), libraries], async () => {
    workspace.copy(join(app, 'src'), 'src');
    if (name === 'notes') workspace.copy(join(app, 'public'), 'public');
    await workspace.run('ng build --configuration production,remote');
  });
  // By this checkout's command. That of the workspace is as old as the cache.
  await workspace.run(
    `${LEMONMART} remote pack .angular/modules/${name}/browser --manifest remote.manifest.json --entry main.js --out dist/remote`,
  );
  return workspace.path('dist/remote');
}
