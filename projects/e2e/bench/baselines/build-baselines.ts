import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runNpm } from '../../../tooling/src/setup/run-npm.js';
import { appsOf, BaselineWorkspace, readJson, REMOTES, rootOf, SHELL } from './workspace.ts';

const entryOf = (app: string) => `${rootOf(app)}/src/${app === 'shell' ? 'main' : 'routes'}.ts`;

/** Native Federation's newest release uses the private API of this Angular builder, and no later one's. */
const NATIVE_PACKAGES = {
  '@angular-architects/native-federation': '22.1.3',
  '@angular/build': '22.1.9',
};

export const BASELINES = { monolith, stock, native };

async function monolith() {
  const workspace = new BaselineWorkspace('monolith');
  replaceLoading(workspace, 'monolith/remote-files.ts');
  const tsconfig = readJson(workspace.folder, 'tsconfig.json');
  tsconfig.compilerOptions.paths['@routes/*'] = ['./projects/store/*/src/routes.ts'];
  workspace.write('tsconfig.json', tsconfig);
  const options = { ...esbuildOptions(workspace, 'shell'), statsJson: true };
  await workspace.build(
    'shell',
    { build: { builder: '@angular/build:application', options } },
    REMOTES,
  );
  workspace.layOut([], preloadTill);
}

/**
 * Names in the page every chunk that the till imports, as a server that knows the address would,
 * and gives each the hint to V8 that the real remotes have.
 */
function preloadTill(shell: string) {
  const outputs: Record<
    string,
    { entryPoint?: string; imports: { path: string; kind: string }[] }
  > = readJson(shell, 'browser-stats.json').outputs;
  const names = Object.keys(outputs);
  const entries = [entryOf('shell'), entryOf('pos')].map((entry) =>
    names.find((name) => outputs[name]!.entryPoint === entry),
  );
  if (entries.includes(undefined)) throw new Error("The monolith's stats lack an entry.");
  const chunks = new Set(entries as string[]);
  for (const chunk of chunks) {
    for (const { path, kind } of outputs[chunk]!.imports)
      if (kind === 'import-statement') chunks.add(path);
  }
  for (const file of [...chunks].map((chunk) => join(shell, basename(chunk))))
    writeFileSync(file, `//# allFunctionsCalledOnLoad\n${readFileSync(file, 'utf8')}`);
  const page = readFileSync(join(shell, 'index.html'), 'utf8');
  const links = [...chunks]
    .filter((chunk) => !page.includes(basename(chunk)))
    .map((chunk) => `<link rel="modulepreload" href="${basename(chunk)}">`);
  writeFileSync(join(shell, 'index.html'), page.replace('</body>', `${links.join('')}</body>`));
}

async function stock() {
  const workspace = new BaselineWorkspace('stock');
  replaceLoading(workspace, 'no-remote-files.ts');
  workspace.put('stock/webpack.config.js', 'webpack.config.js');
  // Its visits end at the till, and it asks for nothing of the other remotes until they are opened.
  for (const app of ['shell', 'pos']) {
    const options = {
      index: '',
      ...workspace.optionsOf(app),
      main: entryOf(app),
      outputPath: workspace.outputOf(app),
      commonChunk: false,
      customWebpackConfig: { path: 'webpack.config.js' },
    };
    const builder = '@angular-builders/custom-webpack:browser';
    await workspace.build(app, { build: { builder, options } });
  }
  workspace.layOut(['pos']);
}

async function native() {
  install(join(appsOf('native'), '..'), NATIVE_PACKAGES);
  const workspace = new BaselineWorkspace('native');
  replaceLoading(workspace, 'no-remote-files.ts');
  const main = join(workspace.folder, entryOf('shell'));
  renameSync(main, join(main, '../bootstrap.ts'));
  workspace.put('native/main.ts', entryOf('shell'));
  for (const app of ['shell', ...REMOTES]) {
    const tsConfig = `${rootOf(app)}/tsconfig.federation.json`;
    const entry = basename(entryOf(app));
    workspace.put('native/federation.config.js', `${rootOf(app)}/federation.config.mjs`);
    workspace.write(tsConfig, { extends: './tsconfig.app.json', files: [`src/${entry}`] });
    await workspace.build(app, {
      build: {
        builder: '@angular-architects/native-federation:build',
        options: { target: `${app}:esbuild`, tsConfig, entryPoints: [entryOf(app)] },
      },
      esbuild: {
        builder: '@angular/build:application',
        options: {
          ...esbuildOptions(workspace, app),
          ...(app === 'shell' && { polyfills: ['es-module-shims'] }),
        },
      },
    });
  }
  workspace.layOut(REMOTES);
}

/** Puts a baseline's way to run a remote, and to fetch one ahead, in the place of the shell's. */
function replaceLoading(workspace: BaselineWorkspace, remoteFiles: string) {
  const remotes = `${SHELL}/src/app/remotes`;
  workspace.put('federation.ts', `${remotes}/loaders/federation.ts`);
  workspace.put(`${workspace.name}/import-routes.ts`, `${remotes}/loaders/import-routes.ts`);
  workspace.put(remoteFiles, `${remotes}/remote-files.ts`);
}

function esbuildOptions(workspace: BaselineWorkspace, app: string) {
  return {
    index: false,
    ...workspace.optionsOf(app),
    browser: entryOf(app),
    outputPath: { base: `../built/${app}`, browser: '' },
  };
}

/** Only the benchmark needs these. Their peers are the workspace's own packages. */
function install(folder: string, dependencies: object) {
  const manifest = JSON.stringify({ private: true, dependencies });
  const stamp = join(folder, 'node_modules/.installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), manifest);
  runNpm(['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit'], folder);
  writeFileSync(stamp, manifest);
}
