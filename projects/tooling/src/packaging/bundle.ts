import { readFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import type { BuildOptions, Metafile, Plugin } from 'esbuild';
import { WORKSPACE } from '../workspace/tools.ts';

const FOR_NODE = {
  absWorkingDir: WORKSPACE,
  bundle: true,
  platform: 'node',
  format: 'esm',
  metafile: true,
} satisfies BuildOptions;

/**
 * Joins this project's own Node code into one file for each entry. No third party's code goes in.
 * @param entries Source files by the name of their bundle.
 * @returns The packages that the bundles import.
 */
export async function bundle(entries: Record<string, string>, outdir: string): Promise<string[]> {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: entries,
    outdir,
    packages: 'external',
    target: 'node24',
    plugins: [keepLocations(outdir)],
  });
  return importedPackages(metafile);
}

/**
 * Makes a program for Node 20 that needs nothing installed, as `dist/cli/main.mjs` below a folder.
 * @param allowed The packages that go into it. It is an error if it needs another.
 * @returns The folder of each package that went in.
 */
export async function bundleAlone(
  entry: string,
  root: string,
  allowed: readonly string[],
): Promise<string[]> {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: { main: entry },
    outdir: join(root, 'dist/cli'),
    // Yarn warns of a package whose `type` is "module".
    outExtension: { '.js': '.mjs' },
    target: 'node20',
    // The `main` of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    banner: { js: `#!/usr/bin/env node\n${DEFINE_REQUIRE}` },
    plugins: [onlyWhatIsUsed(allowed), keepLocations(join(WORKSPACE, 'dist/cli'))],
  });
  const others = importedPackages(metafile);
  if (others.length > 0) throw new Error(`${entry} must do without ${others.join(', ')}.`);
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
  return [...new Set(files.flatMap((file) => folder.exec(file)?.[0] ?? []))];
}

/** For the CommonJS packages in an ES module. */
const DEFINE_REQUIRE = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`;

const packageOf = (path: string): string => path.split('/', path.startsWith('@') ? 2 : 1).join('/');

function importedPackages({ outputs }: Metafile): string[] {
  const packages = Object.values(outputs)
    .flatMap((output) => output.imports)
    .filter(({ path, external }) => external && !isBuiltin(path))
    .map(({ path }) => packageOf(path));
  return [...new Set(packages)].sort();
}

/** Drops each module that none of the program uses, although a `public-api.ts` leads to it. */
function onlyWhatIsUsed(allowed: readonly string[]): Plugin {
  return {
    name: 'only-what-is-used',
    setup(plugins) {
      plugins.onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir }) => {
        // With no importer, it is the entry or the question below.
        if (!importer || resolveDir.includes('node_modules')) return undefined;
        if (allowed.includes(packageOf(path))) return undefined;
        const isOwn = /^[.#]/.test(path);
        const found = isOwn
          ? await plugins.resolve(path, { kind, resolveDir })
          : { external: true };
        return { ...found, sideEffects: false };
      });
    },
  };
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
