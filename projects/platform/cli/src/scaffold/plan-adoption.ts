import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { MANIFEST_FILE } from '#contracts/manifest';
import { editJsonIn, readJsonIn } from './json-files.ts';
import type { Addition } from './json-files.ts';
import { commandFor, libraries } from './kit.ts';
import type { Kit, Section } from './kit.ts';
import { mountFileFor } from './mount-file.ts';
import { planPackages } from './plan-workspace.ts';
import { modulesFolder } from './remote-project.ts';
import type { ProjectConfig, TargetConfig } from './remote-project.ts';
import { sourceLosses } from './source-losses.ts';
import { firstManifest, toJson } from './templates.ts';
import type { Plan } from './templates.ts';

export interface AdoptionOptions {
  readonly roles: string[];
  readonly title?: string;
  readonly project?: string;
}

export interface Adoption {
  readonly name: string;
  readonly plan: Plan;
  /** What is added to each file that exists. */
  readonly edits: Readonly<Record<string, string>>;
  readonly publishScript: string;
  /** What the app will lose. */
  readonly warnings: readonly string[];
}

interface App {
  readonly project: string;
  readonly root: string;
  /** The path of its targets in angular.json. */
  readonly targetsAt: readonly string[];
  readonly build: TargetConfig;
}

type PackageJson = Readonly<Record<string, Section | undefined>>;

const LIBRARIES = ['@lemonmart/angular', '@lemonmart/auth', '@lemonmart/host'];
const [OLDEST_ANGULAR, NEWEST_ANGULAR] = [19, 22];

/** What a remote leaves to the shell, or cannot have: a page rendered on a server, a service worker. */
const TURNED_OFF = {
  server: false,
  ssr: false,
  prerender: false,
  appShell: false,
  outputMode: 'static',
  serviceWorker: false,
};

/** The files that give a workspace's app a second build, as an `app` remote. */
export function planAdoption(
  folder: string,
  givenName: string | undefined,
  options: AdoptionOptions,
  openKit: () => Kit,
): Adoption {
  const app = findApp(folder, options.project);
  const packageJson = (readJsonIn(folder, 'package.json') ?? {}) as PackageJson;
  const installed = { ...packageJson['devDependencies'], ...packageJson['dependencies'] };
  checkAngular(installed['@angular/core']);
  const manifest = firstManifest(givenName ?? slugOf(app.project), options, 'app');
  const { name } = manifest;

  const settings = { ...app.build.options, ...app.build.configurations?.['production'] };
  const main = [settings['browser'], settings['main']].find((path) => typeof path === 'string');
  const mountFile = posix.join(
    posix.dirname(main ?? posix.join(app.root, 'src/main.ts')),
    'mount.ts',
  );
  const manifestFile = posix.join(app.root, MANIFEST_FILE);
  const tsConfig = posix.join(app.root, 'tsconfig.remote.json');
  const target = remoteTarget(app, settings, { mountFile, tsConfig, name });
  const taken = [manifestFile, tsConfig].find((file) => existsSync(join(folder, file)));
  if (taken !== undefined || app.build.configurations?.['remote']) {
    const what = taken ?? 'a build configuration named "remote"';
    throw new Error(`${app.project} already has ${what}, so nothing was written.`);
  }

  const plan: Plan = new Map([
    [manifestFile, toJson(manifest)],
    [tsConfig, toJson(tsConfigFor(app, settings, mountFile))],
    ['angular.json', editJsonIn(folder, 'angular.json', [target.addition])],
  ]);
  const mount = mountFileFor(folder, main ?? posix.join(app.root, 'src/main.ts'), mountFile);
  if (mount !== undefined) plan.set(mountFile, mount);

  const suffix = ['build', 'publish'].some((verb) => packageJson['scripts']?.[`${verb}:remote`])
    ? `remote:${name}`
    : 'remote';
  const out = `dist/${name}-remote`;
  const pack = `lemonmart remote pack ${target.output} --manifest ${manifestFile} --entry main.js --out ${out}`;
  const additions: Addition[] = [
    [['scripts', `build:${suffix}`], `${target.command} && ${pack}`],
    [
      ['scripts', `publish:${suffix}`],
      `npm run build:${suffix} && lemonmart remote publish ${out}`,
    ],
  ];
  // npm would fetch the newest router for the adapter, whatever the app's Angular.
  if (!installed['@angular/router']) {
    additions.push([['dependencies', '@angular/router'], installed['@angular/core']]);
  }
  const missing = LIBRARIES.filter((library) => !installed[library]);
  const vendored = [...libraries(openKit(), missing), ...commandFor(packageJson)];
  const added = [...additions.map(([path]) => path.at(-1)), ...vendored.map((one) => one.name)];
  return {
    name,
    plan: new Map([...plan, ...planPackages(folder, vendored, additions)]),
    edits: {
      'angular.json': `add ${target.addition[0].join('.')}`,
      'package.json': `add ${added.join(', ')}`,
    },
    publishScript: `publish:${suffix}`,
    warnings: sourceLosses(folder, app.root, settings),
  };
}

function findApp(folder: string, wanted: string | undefined): App {
  const config = readJsonIn(folder, 'angular.json') as
    | { projects?: Record<string, ProjectConfig & { targets?: ProjectConfig['architect'] }> }
    | undefined;
  if (!config) {
    throw new Error(
      `${folder} has no angular.json. Run this in an Angular workspace. For any other app, see "remote pack".`,
    );
  }
  const apps = Object.entries(config.projects ?? {}).flatMap(([project, one]) => {
    const key = one.targets ? 'targets' : 'architect';
    const build = one[key]?.['build'];
    const targetsAt = ['projects', project, key];
    return one.projectType === 'application' && build
      ? [{ project, root: one.root, targetsAt, build }]
      : [];
  });
  const [app, ...others] = apps.filter(({ project }) => project === (wanted ?? project));
  if (app && others.length === 0) return app;
  if (apps.length === 0) throw new Error('angular.json has no application with a build target.');
  throw new Error(`Choose the app with --project: ${apps.map((one) => one.project).join(', ')}.`);
}

function checkAngular(range: unknown): void {
  if (typeof range !== 'string') throw new Error('package.json does not list @angular/core.');
  // A range such as "latest" says nothing, and npm will check the adapter's peers.
  const major = Number(/^[~^=v]*(\d+)\b/.exec(range)?.[1] ?? NEWEST_ANGULAR);
  if (major >= OLDEST_ANGULAR && major <= NEWEST_ANGULAR) return;
  throw new Error(
    `The adapter runs on Angular ${OLDEST_ANGULAR} to ${NEWEST_ANGULAR}, and this app is on ${major}. Move it to one of those, or write its "mount" yourself and see "remote pack".`,
  );
}

function slugOf(project: string): string {
  return project
    .replaceAll(/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]+/g, '-')
    .replace(/^-/, '')
    .toLowerCase();
}

function remoteTarget(
  { project, targetsAt, build }: App,
  settings: Section,
  { mountFile, tsConfig, name }: Record<'mountFile' | 'tsConfig' | 'name', string>,
): { addition: Addition; command: string; output: string } {
  const outputPath = modulesFolder(name);
  const off = Object.fromEntries(Object.entries(TURNED_OFF).filter(([key]) => key in settings));
  const own = { tsConfig, outputPath, ...off };
  if (/^@angular(-devkit)?\/build(-angular)?:application$/.test(build.builder ?? '')) {
    const configurations = build.configurations?.['production'] ? 'production,remote' : 'remote';
    return {
      addition: [
        [...targetsAt, 'build', 'configurations', 'remote'],
        { browser: mountFile, ...own },
      ],
      command: `ng build ${project} --configuration ${configurations}`,
      output: `${outputPath}/browser`,
    };
  }
  // webpack's output is not ES modules. This builder takes the same options, and its output is.
  const builder = '@angular-devkit/build-angular:browser-esbuild';
  if (build.builder === builder || build.builder === builder.replace('-esbuild', '')) {
    const options = { ...settings, main: mountFile, ...own };
    return {
      addition: [[...targetsAt, 'build-remote'], { builder, options }],
      command: `ng run ${project}:build-remote`,
      output: outputPath,
    };
  }
  throw new Error(
    `${project} is built by ${build.builder ?? 'no builder'}, which is not one of Angular's own. Have it build a module that exports "mount", and see "remote pack".`,
  );
}

function tsConfigFor({ root }: App, settings: Section, mountFile: string): object {
  const below = (path: string): string => posix.relative(posix.join('.', root), path);
  const polyfills = [settings['polyfills']].flat().map(String);
  return {
    extends: `./${below(String(settings['tsConfig']))}`,
    files: [mountFile, ...polyfills.filter((path) => path.endsWith('.ts'))].map(below),
  };
}
