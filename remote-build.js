// The manifest of a remote that webpack builds. Angular does some of its work after webpack's.
import { existsSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { MANIFEST_FILE } from '#contracts/manifest';
import { builtManifest } from './projects/platform/cli/src/remote-build/public-api.ts';

/** The manifest that a team wrote, with what the build adds to it. */
export function buildManifest({ name, manifestFile, assets }, build) {
  const files = new Map([...readAssets(assets, name), ...build.files]);
  const manifest = builtManifest(manifestFile, { ...build, files });
  const fault = (text) => new Error(`${name}: ${MANIFEST_FILE}: ${text}`);
  if (manifest.name !== name) throw fault(`"name" must be the project's name, "${name}".`);
  if (manifest.kind === 'app') {
    throw fault('"kind" is "app", and this config builds routes. See "lemonmart remote pack".');
  }
  return manifest;
}

/** The files of angular.json's `assets`, which Angular copies after the bundler has finished. */
function readAssets(assets, name) {
  return assets.flatMap(({ glob, input, output = '', ignore = [] }) => {
    if (!glob)
      throw new Error(`${name}: write each of angular.json's "assets" as { glob, input, output }.`);
    return globSync(glob, { cwd: input, exclude: ignore })
      .filter((file) => statSync(join(input, file)).isFile())
      .map((file) => [
        posix.join('.', output, ...file.split(sep)),
        readFileSync(join(input, file)),
      ]);
  });
}

/**
 * Angular translates the finished scripts into a folder for each locale, and offers no hook after
 * that. So each folder's manifest gets its hashes when the build's process ends.
 */
export function hashAgainOnceTranslated({ manifestFile, output }) {
  process.once('exit', (code) => {
    if (code !== 0 || !existsSync(output)) return;
    for (const found of globSync(`{,*/}${MANIFEST_FILE}`, { cwd: output })) {
      const file = join(output, found);
      const { entry, preload, styles, shared, files } = JSON.parse(readFileSync(file, 'utf8'));
      const read = (path) => [path, readFileSync(join(dirname(file), path))];
      const build = {
        entry,
        preload,
        styles,
        shared,
        files: new Map(Object.keys(files).map(read)),
      };
      writeFileSync(file, `${JSON.stringify(builtManifest(manifestFile, build), null, 2)}\n`);
    }
  });
}
