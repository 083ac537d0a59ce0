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
  const isWebpack = builder === 'webpack';
  const builders = isWebpack ? '@angular-builders/custom-webpack' : '@angular/build';
  const entry = isWebpack ? 'main' : 'browser';
  const build = {
    builder: `${builders}:${isWebpack ? 'browser' : 'application'}`,
    defaultConfiguration: 'production',
    options: {
      outputPath: isWebpack ? `dist/${name}` : modulesFolder(name),
      index: isWebpack ? '' : false,
      [entry]: `${root}/src/routes.ts`,
      tsConfig: `${root}/tsconfig.app.json`,
      inlineStyleLanguage: 'scss',
      assets: [{ glob: '**/*', input: `${root}/public`, output: '.' }],
      styles: [],
      progress: false,
      ...(isWebpack && { customWebpackConfig: { path: 'webpack.config.js' } }),
    },
    configurations: {
      production: { outputHashing: 'all', ...(!isWebpack && { externalDependencies: SHARED }) },
      development: {
        optimization: false,
        ...(isWebpack && { buildOptimizer: false, namedChunks: true }),
        extractLicenses: false,
        sourceMap: true,
        index: `${root}/src/index.html`,
        [entry]: `${root}/src/main.ts`,
        tsConfig: `${root}/tsconfig.serve.json`,
      },
    },
  };
  // These two let a shell on another origin load the remote, with live reload.
  const open = { publicHost: `localhost:${port}`, headers: { 'Access-Control-Allow-Origin': '*' } };
  const serve = {
    builder: `${builders}:dev-server`,
    options: { buildTarget: `${name}:build:development`, port, ...(isWebpack && open) },
  };
  return { ...project, architect: { build, serve, test } };
}
