import { MANIFEST_FILE } from '#contracts/manifest';
import { SHARED } from '../../../../../module-federation.config.js';

export interface TargetConfig {
  readonly builder?: string;
  readonly options?: Record<string, unknown>;
  readonly configurations?: Record<string, Record<string, unknown> | undefined>;
}

/** A project's entry in angular.json, as far as it is read here. */
export interface ProjectConfig {
  readonly projectType: string;
  readonly root: string;
  readonly architect?: Readonly<Record<string, TargetConfig | undefined>>;
}

export const BUILDERS = ['webpack', 'application'] as const;
export type Builder = (typeof BUILDERS)[number];

/** Where the application builder leaves the ES modules that `remote pack` makes a remote of. */
export function modulesFolder(name: string): string {
  return `.angular/modules/${name}`;
}

export function isPacked({ architect }: ProjectConfig): boolean {
  return String(architect?.['build']?.options?.['outputPath']).startsWith(modulesFolder(''));
}

export function packArguments(name: string, root: string): string[] {
  return [
    ...['remote', 'pack', `${modulesFolder(name)}/browser`, '--entry', 'main.js'],
    ...['--manifest', `${root}/${MANIFEST_FILE}`, '--out', `dist/${name}`],
  ];
}

/** A remote's entry in angular.json. Its development build also runs alone, from main.ts. */
export function remoteProject(
  name: string,
  port: number,
  builder: Builder = 'webpack',
): ProjectConfig {
  const root = `projects/${name}`;
  const test = {
    builder: '@angular/build:karma',
    options: {
      tsConfig: `${root}/tsconfig.spec.json`,
      karmaConfig: 'karma.config.js',
      watch: false,
      progress: false,
      aot: true,
    },
  };
  const project = { projectType: 'application', root, sourceRoot: `${root}/src`, prefix: 'lm' };
  const targets = (builder === 'webpack' ? webpackTargets : applicationTargets)(name, root, port);
  return { ...project, architect: { ...targets, test } };
}

function webpackTargets(name: string, root: string, port: number): Record<string, TargetConfig> {
  const build = {
    builder: '@angular-builders/custom-webpack:browser',
    defaultConfiguration: 'production',
    options: {
      outputPath: `dist/${name}`,
      index: '',
      main: `${root}/src/routes.ts`,
      tsConfig: `${root}/tsconfig.app.json`,
      inlineStyleLanguage: 'scss',
      assets: [{ glob: '**/*', input: `${root}/public`, output: '.' }],
      styles: [],
      progress: false,
      customWebpackConfig: { path: 'webpack.config.js' },
    },
    configurations: {
      production: { outputHashing: 'all' },
      development: {
        optimization: false,
        buildOptimizer: false,
        extractLicenses: false,
        namedChunks: true,
        sourceMap: true,
        index: `${root}/src/index.html`,
        main: `${root}/src/main.ts`,
        tsConfig: `${root}/tsconfig.serve.json`,
      },
    },
  };
  const serve = {
    builder: '@angular-builders/custom-webpack:dev-server',
    options: {
      buildTarget: `${name}:build:development`,
      port,
      // These two let a shell on another origin load the remote, with live reload.
      publicHost: `localhost:${port}`,
      headers: { 'Access-Control-Allow-Origin': '*' },
    },
  };
  return { build, serve };
}

function applicationTargets(
  name: string,
  root: string,
  port: number,
): Record<string, TargetConfig> {
  const build = {
    builder: '@angular/build:application',
    defaultConfiguration: 'production',
    options: {
      outputPath: modulesFolder(name),
      index: false,
      browser: `${root}/src/routes.ts`,
      tsConfig: `${root}/tsconfig.app.json`,
      inlineStyleLanguage: 'scss',
      assets: [{ glob: '**/*', input: `${root}/public`, output: '.' }],
      styles: [],
      progress: false,
    },
    configurations: {
      production: { outputHashing: 'all', externalDependencies: SHARED },
      development: {
        optimization: false,
        extractLicenses: false,
        sourceMap: true,
        index: `${root}/src/index.html`,
        browser: `${root}/src/main.ts`,
        tsConfig: `${root}/tsconfig.serve.json`,
      },
    },
  };
  const serve = {
    builder: '@angular/build:dev-server',
    options: { buildTarget: `${name}:build:development`, port },
  };
  return { build, serve };
}
