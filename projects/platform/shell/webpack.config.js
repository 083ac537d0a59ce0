import { hash } from 'node:crypto';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import webpack from 'webpack';
import configure from '../../../webpack.config.js';

/** The workspace's config, and the two files with which the shell works offline. */
export default function configureShell(...angular) {
  const config = configure(...angular);
  if (config.mode === 'production') config.plugins.push(emitOfflineFiles);
  return config;
}

function emitOfflineFiles(compiler) {
  compiler.hooks.thisCompilation.tap('offline', (compilation) => {
    // The last stage, when every other file has its final name and bytes.
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
    compilation.hooks.processAssets.tap({ name: 'offline', stage }, () => {
      const emit = (name, text) => compilation.emitAsset(name, new webpack.sources.RawSource(text));
      const files = compilation
        .getAssets()
        .filter(({ name }) => !/\.(html|json|map|txt)$/.test(name))
        .map(({ name, source }) => [name, `sha384-${hash('sha384', source.buffer(), 'base64')}`]);
      emit('shell.files.json', `${JSON.stringify(Object.fromEntries(files), null, 2)}\n`);
      emit('service-worker.js', bundleWorker());
    });
  });
}

/** As an entry of webpack's, the worker would be given federation's runtime and all of Angular. */
function bundleWorker() {
  const entryPoints = [join(import.meta.dirname, 'src/service-worker.ts')];
  const options = { bundle: true, minify: true, target: 'es2022', write: false };
  return buildSync({ entryPoints, ...options }).outputFiles[0].text;
}
