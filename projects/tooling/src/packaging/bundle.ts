import { readFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname, relative, sep } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'esbuild';
import { WORKSPACE } from '../workspace/tools.ts';

/**
 * Joins this project's own Node code into one file for each entry. No third party's code goes in.
 * @param entries Source files by the name of their bundle.
 * @returns The packages that the bundles import.
 */
export async function bundle(entries: Record<string, string>, outdir: string): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: WORKSPACE,
    entryPoints: entries,
    outdir,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node24',
    metafile: true,
    plugins: [keepLocations(outdir)],
  });
  const packages = Object.values(metafile.outputs)
    .flatMap((output) => output.imports)
    .filter(({ path, external }) => external && !isBuiltin(path))
    .map(({ path }) => path.split('/', path.startsWith('@') ? 2 : 1).join('/'));
  return [...new Set(packages)].sort();
}

/** Gives each module the `import.meta` of its source, so that it finds files as in a checkout. */
function keepLocations(outdir: string): Plugin {
  return {
    name: 'keep-locations',
    setup(plugins) {
      plugins.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const url = (to: string): string =>
          `new URL(${JSON.stringify(relative(outdir, to).replaceAll(sep, '/'))}, import.meta.url)`;
        const contents = (await readFile(path, 'utf8'))
          .replaceAll('import.meta.url', `${url(path)}.href`)
          .replaceAll(
            'import.meta.dirname',
            `process.getBuiltinModule('node:url').fileURLToPath(${url(dirname(path))})`,
          );
        return { contents, loader: 'ts' };
      });
    },
  };
}
