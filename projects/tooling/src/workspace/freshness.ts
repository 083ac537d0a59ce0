import { createHash } from 'node:crypto';
import {
  existsSync,
  globSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { appsIn, NODE_PROJECTS } from './projects.ts';
import type { App } from './projects.ts';

const BUILD_CONFIG = [
  'module-federation.config.js',
  'package-lock.json',
  'package.json',
  'projects/platform/cli/src/remote-build',
  'remote-build.js',
  'tsconfig.json',
  'webpack.config.js',
];
const TEST_FILE = /\.(spec|test)\.ts$/;

/**
 * Whether a build is what its sources would give now. It goes by content, since a
 * checkout or a copy changes the times of files without changing the files.
 */
export class Freshness {
  readonly #workspace: string;
  readonly #output: string;
  readonly #stamp: string;
  readonly #inputs: string;

  /**
   * Make this before the build starts, so that an edit made during the build leaves it stale.
   * @param output The folder that the build writes.
   * @param settings Whatever else the output depends on.
   */
  constructor(workspace: string, output: string, sources: readonly string[], settings?: unknown) {
    this.#workspace = workspace;
    this.#output = output;
    this.#stamp = join(workspace, dirname(output), '.stamps', basename(output));
    this.#inputs = digest(workspace, [...BUILD_CONFIG, ...sources], settings);
  }

  /** An app is built from its own folder and the libraries, and from no other app. */
  static ofApp(workspace: string, app: App): Freshness {
    const appFolders = appsIn(workspace).map(({ root }) => root);
    // The platform's apps cannot import the store's libraries.
    const groups = app.root.startsWith('projects/platform/') ? 'platform' : '{platform,store}';
    const libraries = globSync(`projects/${groups}/*`, { cwd: workspace })
      .map((folder) => folder.replaceAll(sep, '/'))
      .filter((folder) => ![...NODE_PROJECTS, ...appFolders].includes(folder));
    const settings = [app, process.env['REMOTE_VERSION']];
    return new Freshness(workspace, app.output, [app.root, ...libraries], settings);
  }

  isFresh(): boolean {
    return existsSync(this.#stamp) && readFileSync(this.#stamp, 'utf8') === this.#state();
  }

  markBuilt(): void {
    mkdirSync(dirname(this.#stamp), { recursive: true });
    writeFileSync(this.#stamp, this.#state());
  }

  // The output counts too: it may have been deleted, or replaced by a development build.
  #state(): string {
    return digest(this.#workspace, [this.#output], this.#inputs);
  }
}

function digest(workspace: string, paths: readonly string[], settings: unknown): string {
  const hash = createHash('sha256').update(JSON.stringify([settings]));
  const files = paths.flatMap((path) => filesAt(workspace, path));
  for (const file of files.filter((name) => !TEST_FILE.test(name)).sort()) {
    const content = readFileSync(join(workspace, file));
    hash.update(`${file.replaceAll(sep, '/')}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

function filesAt(workspace: string, path: string): string[] {
  const entry = statSync(join(workspace, path), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry ? [path] : [];
  return readdirSync(join(workspace, path)).flatMap((name) => filesAt(workspace, join(path, name)));
}
