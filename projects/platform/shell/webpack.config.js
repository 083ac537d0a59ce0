import { hash } from 'node:crypto';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { build } from 'esbuild';
import webpack from 'webpack';
import configure from '../../../webpack.config.js';
import { flattenAngular } from './flat-angular.js';

const { Compilation, sources } = webpack;

/** The workspace's config, and the scripts that are built apart: for frames, a sooner start and offline. */
export default function configureShell(...angular) {
  const config = configure(...angular);
  config.plugins.push(emitBridge);
  if (config.mode !== 'production') return config;
  flattenAngular(config);
  config.plugins.push(emitOwnFiles);
  return config;
}

/** Not among the files of the offline copy, since frames are not kept. */
function emitBridge(compiler) {
  compiler.hooks.thisCompilation.tap('bridge', (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_REPORT + 1;
    compilation.hooks.processAssets.tapPromise({ name: 'bridge', stage }, async () => {
      const bridge = await bundle('../../frame/src/bridge/main.ts');
      compilation.emitAsset('frame-bridge.js', new sources.RawSource(bridge));
    });
  });
}

function emitOwnFiles(compiler) {
  compiler.hooks.thisCompilation.tap('shell', (compilation) => {
    // The last stage, when every other file has its final name and bytes.
    const stage = Compilation.PROCESS_ASSETS_STAGE_REPORT;
    compilation.hooks.processAssets.tapPromise({ name: 'shell', stage }, async () => {
      const emit = (name, text) => compilation.emitAsset(name, new sources.RawSource(text));
      const main = compilation.namedChunks.get('main');

      const checks = compilation.namedChunkGroups.get('checks').getFiles();
      const start = await bundle('start.ts', { CHECKS_FILES: JSON.stringify(checks) });
      const startFile = `start.${hash('sha256', start).slice(0, 16)}.js`;
      emit(startFile, start);
      // Angular writes a script element for each of these, in this order.
      main.files = new Set([startFile, ...main.files]);

      const files = compilation
        .getAssets()
        .filter(({ name }) => !/\.(html|json|map|txt)$/.test(name))
        .map(({ name, source }) => [name, `sha384-${hash('sha384', source.buffer(), 'base64')}`]);
      emit('shell.files.json', `${JSON.stringify(Object.fromEntries(files), null, 2)}\n`);
      emit('service-worker.js', await bundle('service-worker.ts'));

      // Brotli's best takes seconds, which a server cannot ask of its first visitor.
      for (const name of main.files)
        emit(`${name}.br`, brotliCompressSync(compilation.getAsset(name).source.buffer()));
    });
  });
}

/** As an entry of webpack's, a script would be given federation's runtime and all of Angular. */
async function bundle(file, define) {
  const entryPoints = [join(import.meta.dirname, 'src', file)];
  const options = {
    bundle: true,
    format: 'iife',
    minify: true,
    target: 'es2022',
    write: false,
    define,
  };
  const { outputFiles } = await build({ entryPoints, ...options, plugins: [dropUnusedModules] });
  return outputFiles[0].text;
}

/** Or else one constant from the contracts would bring all of their schemas. */
const dropUnusedModules = {
  name: 'drop unused modules',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || kind === 'entry-point') return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      return { path: found.path, errors: found.errors, sideEffects: false };
    });
  },
};
