import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DocumentError } from '#contracts/documents';
import type { Manifest } from '#contracts/manifest';
import { rangeOf } from '../../../../../module-federation.config.js';
import { PACKAGE_ROOT } from '../package-root.ts';
import {
  builtManifest,
  folderAbove,
  readSourceManifest,
  REMOTE_WORKER,
} from '../remote-build/public-api.ts';
import { fileAt, vitePreloadsOf } from './asset-urls.ts';
import { readBundle, SCRIPT } from './bundle-folder.ts';
import type { Bundle } from './bundle-folder.ts';
import { kindFaults } from './check-kind.ts';
import { toClassicScript } from './classic-script.ts';
import type { ClassicScript } from './classic-script.ts';
import { withLocaleData } from './locale-data.ts';
import { LOSSES_FILE } from './losses-file.ts';
import { ModuleGraph } from './module-graph.ts';
import { packStyles } from './pack-styles.ts';
import { OTHER_HOST, pageLosses } from './page-losses.ts';

export interface PackInput {
  /** The manifest that the team wrote. */
  readonly manifest: string;
  readonly entry: string;
  readonly styles?: readonly string[];
}

export interface PackedRemote {
  readonly manifest: Manifest;
  readonly files: ReadonlyMap<string, Buffer>;
  readonly warnings: readonly string[];
}

/** What the loader knows of a script, by the path that the bundler gave it. */
type Scripts = Record<string, { file: string; imports: string[]; classic?: true }>;

const LOADER = join(PACKAGE_ROOT, 'projects/platform/cli/templates/pack/module-loader.js');

/**
 * Turns a bundler's ES modules into a remote. It writes nothing.
 * @throws DocumentError
 */
export function packRemote(folder: string, input: PackInput): PackedRemote {
  const source = readSourceManifest(input.manifest);
  const workspace = folderAbove(input.manifest, 'node_modules/@angular/core') ?? '.';
  const bundle = withLocaleData(readBundle(folder, input.entry, input.styles), workspace);
  const refuse = (faults: readonly string[]): void => {
    if (faults.length > 0) throw new DocumentError(source.name, [...new Set(faults)].slice(0, 20));
  };
  if (!SCRIPT.test(bundle.entry)) refuse([`The entry must be a script, and is ${bundle.entry}.`]);

  const graph = new ModuleGraph(bundle, source.kind === 'app');
  refuse(graph.faults);
  const converted = convert(bundle, graph);
  const entry = { path: bundle.entry, exports: exportsOf(bundle.entry, converted) };
  refuse(kindFaults(source, entry, [...graph.modules.values()]));
  const sheets = stylesheetsOf(bundle, graph).map((path) => ({
    path,
    ...packStyles(source.name, path, bundle.files),
  }));
  refuse(sheets.flatMap(({ faults }) => faults));

  const files = new Map(bundle.files);
  const isApp = source.kind === 'app';
  const losses = isApp ? lossesOf(bundle, sheets, input.manifest) : [];
  if (losses.length > 0) files.set(LOSSES_FILE, Buffer.from(`${losses.join('\n')}\n`));
  /** A changed file gets a new name, so that a host can keep it beside the last release's. */
  const add = (path: string, content: string | Buffer): string => {
    const file = path.replace(/\.m?(js|css)$/, `.${hash('sha256', content).slice(0, 16)}.$1`);
    if (!graph.native.has(path)) files.delete(path);
    files.set(file, Buffer.from(content));
    return file;
  };
  const scripts: Scripts = {};
  for (const [path, { code, imports }] of converted) {
    scripts[path] = { file: add(path, code), imports };
  }
  for (const { path } of bundle.before.filter(({ classic }) => classic)) {
    scripts[path] = { file: add(path, bundle.files.get(path) ?? ''), imports: [], classic: true };
  }
  const before = bundle.before.map(({ path }) => path);
  const shared = [...graph.shared].sort();
  const manifest = builtManifest(input.manifest, {
    entry: add('remoteEntry.js', loaderFor({ before, entry: bundle.entry, scripts, shared })),
    preload: firstFiles([...before, bundle.entry], scripts),
    styles: sheets.map(({ path, css }) => add(path, css)),
    shared: Object.fromEntries(shared.map((name) => [name, rangeOf(name, workspace)])),
    files,
  });
  const leftOut = isApp ? losses : [bundle, ...sheets].flatMap((part) => part.warnings);
  return { manifest, files, warnings: [...graph.warnings, ...nodeWarnings(graph), ...leftOut] };
}

/** A build of a `mount` module may have no page. Vite keeps the app's own beside package.json. */
function lossesOf(
  bundle: Bundle,
  sheets: readonly { path: string }[],
  manifestFile: string,
): string[] {
  const styles = new Map(sheets.map(({ path }) => [path, String(bundle.files.get(path))]));
  if (bundle.page === undefined) {
    const own = join(dirname(manifestFile), 'index.html');
    const page = existsSync(own) ? readFileSync(own, 'utf8') : '';
    return pageLosses({ page, styles, isKept: (address) => !OTHER_HOST.test(address) });
  }
  const kept = [bundle.entry, ...bundle.before.map(({ path }) => path), ...styles.keys()];
  const isKept = (address: string): boolean =>
    fileAt(address, 'index.html', (path) => kept.includes(path)) !== undefined;
  return pageLosses({ page: bundle.page, styles, isKept });
}

type Converted = ReadonlyMap<string, ClassicScript & { imports: string[] }>;

function convert({ files }: Bundle, graph: ModuleGraph): Converted {
  const assets = new Set([...files.keys()].filter((path) => !graph.modules.has(path)));
  return new Map(
    [...graph.modules].map(([path, module]) => {
      const resolve = (specifier: string): string => graph.resolve(specifier, path);
      const script = toClassicScript(module, { resolve, assets });
      return [path, { ...script, imports: graph.importsOf(module) }];
    }),
  );
}

function exportsOf(entry: string, converted: Converted): string[] {
  const paths = new Set([entry]);
  for (const path of paths) converted.get(path)?.stars.forEach((star) => paths.add(star));
  return [...paths].flatMap((path) => converted.get(path)?.exports ?? []);
}

/** A lazy chunk's styles come last, as they would in a page, but are there from the start. */
function stylesheetsOf({ files, styles }: Bundle, { modules }: ModuleGraph): string[] {
  const lazy = [...modules.values()].flatMap((module) =>
    vitePreloadsOf(module)
      .filter((address) => address.endsWith('.css'))
      .flatMap((address) => fileAt(address, module.path, (path) => files.has(path)) ?? []),
  );
  return [...new Set([...styles.filter((path) => !lazy.includes(path)), ...lazy])];
}

function loaderFor(build: object): string {
  const values = { BUILD: JSON.stringify(build), REMOTE_WORKER };
  return readFileSync(LOADER, 'utf8')
    .replaceAll(/^\s*(\/\/.*|\/\*.*\*\/)?\n|^ +/gm, '')
    .replaceAll(/\b(BUILD|REMOTE_WORKER)\b/g, (name) => values[name as keyof typeof values]);
}

function firstFiles(starts: readonly string[], scripts: Scripts): string[] {
  const paths = new Set(starts);
  for (const path of paths) scripts[path]?.imports.forEach((one) => paths.add(one));
  return [...paths].flatMap((path) => scripts[path]?.file ?? []);
}

function nodeWarnings({ modules }: ModuleGraph): string[] {
  return [...modules.values()]
    .filter(({ code }) => code.includes('process.env.NODE_ENV'))
    .map(
      ({ path }) =>
        `${path} reads process.env.NODE_ENV, which a browser lacks. Have the bundler define it.`,
    );
}
