import { copyFile, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { KIT_FILE } from '../../../platform/cli/src/scaffold/kit.ts';
import type { Kit } from '../../../platform/cli/src/scaffold/kit.ts';
import { toJson } from '../../../platform/cli/src/scaffold/templates.ts';
import { runNpm } from '../setup/run-npm.js';
import { Freshness } from '../workspace/freshness.ts';
import { KIT } from '../../../platform/cli/src/package-root.ts';
import { NG_PACKAGR, runNodeQuietly, WORKSPACE } from '../workspace/tools.ts';
import { buildFrameClient, FRAME_CLIENT } from './build-frame-client.ts';
import { bundle } from './bundle.ts';
import { packageIn, pinned, tarballOf } from './package-json.ts';

/** In the order of building: the others compile against the built auth. */
const LIBRARIES = ['auth', 'ui', 'angular'];

/** What a workspace needs to build and test, beside the peers of the packed packages. */
const TOOLCHAIN = [
  '@angular-builders/custom-webpack',
  '@angular-devkit/build-angular',
  '@angular/build',
  '@angular/cli',
  '@angular/compiler',
  '@angular/compiler-cli',
  '@types/jasmine',
  'jasmine-core',
  'karma',
  'tslib',
  'typescript',
];

/** Packs what `remote new` and `remote init` give to a workspace of a team's own, if it is stale. */
export async function buildKit(): Promise<void> {
  const libraries = [...LIBRARIES, 'contracts'].map((name) => `platform/${name}`);
  const sources = [...libraries, 'tooling/src/packaging', 'tooling/src/setup'];
  const paths = [
    'karma.base.config.js',
    FRAME_CLIENT,
    ...sources.map((folder) => `projects/${folder}`),
  ];
  const freshness = new Freshness(WORKSPACE, 'dist/kit', paths);
  if (freshness.isFresh()) return;

  await buildHostPackage();
  await buildFrameClient(join(WORKSPACE, 'dist/packages/frame'));
  for (const name of LIBRARIES) {
    console.error(`Building @lemonmart/${name}…`);
    const config = [
      `--project=projects/platform/${name}/ng-package.json`,
      `--config=projects/platform/${name}/tsconfig.lib.json`,
    ];
    await runNodeQuietly(`The build of @lemonmart/${name}`, [NG_PACKAGR, ...config]);
  }
  await buildConfigPackage();

  const folders = [...LIBRARIES, 'build', 'frame', 'host'].map((name) => `dist/packages/${name}`);
  await rm(KIT, { recursive: true, force: true });
  await mkdir(KIT);
  const flags = ['--pack-destination=dist/kit', '--loglevel=error'];
  runNpm(['pack', ...flags, ...folders.map((folder) => `./${folder}`)], WORKSPACE);
  await writeFile(join(KIT, KIT_FILE), toJson(await describeKit(folders)));
  freshness.markBuilt();
}

/** The types of `Host` alone, for an app that cannot install the shell's version of Angular. */
async function buildHostPackage(): Promise<void> {
  const folder = join(WORKSPACE, 'dist/packages/host');
  const { version, license } = packageIn('projects/platform/ui');
  const description = 'The types of what a LemonMart shell gives to an app remote';
  const manifest = { name: '@lemonmart/host', version, description, license, types: 'index.d.ts' };
  await mkdir(folder, { recursive: true });
  await copyFile(join(WORKSPACE, 'projects/platform/ui/host/host.ts'), join(folder, 'index.d.ts'));
  await writeFile(join(folder, 'package.json'), toJson({ ...manifest, type: 'module' }));
}

/** This workspace's own webpack and Karma configs, so that every remote is built alike. */
async function buildConfigPackage(): Promise<void> {
  const folder = join(WORKSPACE, 'dist/packages/build');
  const imported = await bundle(
    { webpack: 'webpack.config.js', karma: 'karma.base.config.js' },
    folder,
  );
  const { version, license } = packageIn('.');
  const peers = Object.entries(pinned(imported)).map(([name, at]) => [name, `^${at}`] as const);
  const manifest = {
    name: '@lemonmart/build',
    version,
    description: 'The webpack and Karma configs of a LemonMart remote',
    license,
    type: 'module',
    exports: { './webpack': './webpack.js', './karma': './karma.js' },
    peerDependencies: Object.fromEntries(peers),
  };
  await writeFile(join(folder, 'package.json'), toJson(manifest));
}

async function describeKit(folders: readonly string[]): Promise<Kit> {
  const packed = folders.map(packageIn);
  const tarballs = Object.fromEntries(packed.map((one) => [one.name, tarballOf(one)]));
  const peers = packed.flatMap(({ peerDependencies = {} }) => Object.keys(peerDependencies));
  const others = pinned([...TOOLCHAIN, ...peers.filter((name) => !(name in tarballs))]);
  const { optionalDependencies = {}, allowScripts = {} } = packageIn('.');

  const { compilerOptions, angularCompilerOptions } = JSON.parse(
    await readFile(join(WORKSPACE, 'tsconfig.json'), 'utf8'),
  ) as Record<string, object>;
  return {
    packageJson: { devDependencies: others, optionalDependencies, allowScripts },
    tsconfig: { compilerOptions: { ...compilerOptions, paths: undefined }, angularCompilerOptions },
    tarballs,
  };
}
