import { globSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { constants } from 'node:os';
import { join } from 'node:path';
import { buildApps } from '../workspace/build-apps.ts';
import { appsIn, projectsIn } from '../workspace/projects.ts';
import { NG, PLAYWRIGHT, runNode, WORKSPACE } from '../workspace/tools.ts';
import { NO_POSTGRES, PostgresCluster } from './postgres-cluster.ts';
import { provideBrowser } from './provide-browser.ts';
import type { Counts, Run } from './tally.ts';

export interface Suite {
  readonly name: string;
  /** A part of another suite, which runs alone only when it is named. */
  readonly isPart?: boolean;
  /** What must be on the PATH. Without one of them, the suite fails and is not run. */
  readonly programs?: readonly string[];
  /** Work that can go on while the suites before this one run. */
  prepare?(): Promise<void>;
  /** @param reportFile Where the suite's runner may write its report. */
  run(reportFile: string): Promise<Run>;
}

interface PlaywrightReport {
  readonly stats: Record<'expected' | 'unexpected' | 'flaky' | 'skipped', number>;
}

/** Each test server and command is a process that loads the whole server. */
const NODE_COMPILE_CACHE = join(WORKSPACE, '.angular', 'node-cache');

const MALFORMED = 'projects/e2e/api/malformed-input.test.ts';
const WORKBOOKS = 'projects/store/server/src/catalog/sheets/workbook-sheets.test.ts';

/** Left to `npm run test:faults`, as each takes half a minute. */
const SEVERAL_SERVERS =
  'projects/e2e/cluster/{key-rotation,moving,silent-connection,two-instances}.test.ts';

/** `npm run test:faults` has the first on PostgreSQL. What the others test is not stored. */
const SQLITE_ONLY = [
  MALFORMED,
  '**/{csv,hosting,http,sheets}/*',
  '**/import/*/{file-formats,layouts,misreading,numbers}.test.ts',
  '**/outside/{custom-and-firebase,oidc}.test.ts',
  '**/{password-hash,products-command}.test.ts',
];

/** Every project's specs in one build, which costs little more than one project's. */
const EVERY_SPEC = [
  'shell',
  '--ts-config=tsconfig.spec.json',
  ...globSync('projects/{platform,store}/**/*.spec.ts', { cwd: WORKSPACE }).map(
    (file) => `--include=../../../../${file}`,
  ),
];

function filesIn(folders: string, exclude: readonly string[] = []): string[] {
  return globSync(`${folders}/**/*.test.ts`, { cwd: WORKSPACE, exclude }).sort();
}

/** Every suite of `npm test`. */
export function allSuites(): Suite[] {
  const tested = projectsIn(WORKSPACE).filter(({ architect }) => architect?.['test']);
  return [
    nodeSuite(filesIn('{projects,examples}', [SEVERAL_SERVERS])),
    postgresSuite(
      filesIn('projects/{platform/server,store/server,e2e/api,e2e/upgrade}', SQLITE_ONLY),
    ),
    playwrightSuite('e2e', 'playwright.config.ts'),
    playwrightSuite('e2e-server-tokens', configOf('server-tokens'), ['--grep=@both-modes']),
    // After the builds, as Karma's builder deletes the cache of webpack's, which has another version.
    karmaSuite('karma', EVERY_SPEC),
    ...tested.map(({ name }) => ({ ...karmaSuite(name, [name]), isPart: true })),
  ];
}

/** The faults at their full counts. `npm test` has a few rounds of those on one server. */
export function faultSuites(): Suite[] {
  const full = { LEMONMART_FAULTS: 'full' };
  return [
    { ...nodeSuite(filesIn('projects/e2e/cluster'), full), name: 'outages' },
    { ...nodeSuite([MALFORMED, WORKBOOKS], full), name: 'malformed' },
    { ...postgresSuite([MALFORMED], full), name: 'malformed-postgres' },
  ];
}

export function nodeSuite(files: readonly string[], env: Record<string, string> = {}): Suite {
  return {
    name: 'node',
    async run(reportFile) {
      const args = [join(import.meta.dirname, 'node-runner.ts'), reportFile, ...files];
      const succeeded = await runNode(args, {
        // Tests must never reach the database of whoever runs them.
        DATABASE_URL: '',
        NODE_COMPILE_CACHE,
        ...env,
      });
      return { succeeded, counts: await readReport<Counts>(reportFile) };
    },
  };
}

/** The same tests again, with each test server on a database of its own in PostgreSQL. */
function postgresSuite(files: readonly string[], env: Record<string, string> = {}): Suite {
  return {
    name: 'postgres',
    async run(reportFile) {
      if (NO_POSTGRES) return { succeeded: true, skipped: NO_POSTGRES };
      const cluster = await PostgresCluster.start();
      const suite = nodeSuite(files, { ...env, LEMONMART_TEST_POSTGRES: cluster.url });
      return suite.run(reportFile).finally(() => cluster.close());
    },
  };
}

function karmaSuite(name: string, args: readonly string[]): Suite {
  return {
    name,
    async run(reportFile) {
      const env = {
        CHROME_BIN: provideBrowser(),
        KARMA_COUNTS_FILE: reportFile,
        NODE_COMPILE_CACHE,
      };
      const succeeded = await runNode([NG, 'test', ...args], env);
      return { succeeded, counts: await readReport<Counts>(reportFile) };
    },
  };
}

/** The Playwright config in a folder of `projects/e2e`. */
export function configOf(folder: string): string {
  return `projects/e2e/${folder}/playwright.config.ts`;
}

let building: Promise<void> | undefined;

export function playwrightSuite(
  name: string,
  config: string,
  flags: readonly string[] = [],
): Suite {
  return {
    name,
    // The Node suites leave a core idle at times.
    prepare: () => (building ??= buildApps(appsIn(WORKSPACE), constants.priority.PRIORITY_LOW)),
    run: (reportFile) => runPlaywright([`--config=${config}`, ...flags], reportFile),
  };
}

export async function runPlaywright(
  flags: readonly string[],
  reportFile: string,
  cwd = WORKSPACE,
): Promise<Run> {
  const env = {
    CHROME_BIN: provideBrowser(),
    PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile,
    NODE_COMPILE_CACHE,
  };
  const succeeded = await runNode([PLAYWRIGHT, 'test', ...flags, '--reporter=list,json'], env, cwd);
  const stats = (await readReport<PlaywrightReport>(reportFile))?.stats;
  const counts = stats && {
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skipped: stats.skipped,
  };
  return { succeeded, counts };
}

function readReport<T>(file: string): Promise<T | undefined> {
  return readFile(file, 'utf8')
    .then((json) => JSON.parse(json) as T)
    .catch(() => undefined);
}
