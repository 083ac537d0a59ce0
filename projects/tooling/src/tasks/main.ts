// The npm scripts, once set-up has installed the packages and found a Node that runs TypeScript.
import { buildApps } from '../workspace/build-apps.ts';

type Task = (args: string[]) => Promise<unknown>;

// Each is loaded only when asked for, which keeps a second `npm start` quick.
const TASKS: Readonly<Record<string, Task | undefined>> = {
  build: () => buildApps(),
  start: async (args) => (await import('./start.ts')).start(args),
  dev: async (args) => (await import('./dev.ts')).dev(args),
  test: async (args) => (await import('./test.ts')).test('quick', args),
  'test:slow': async (args) => (await import('./test.ts')).test('slow', args),
  'test:platform': async () => (await import('./test.ts')).test('slow', ['platform']),
  'test:faults': async (args) => (await import('./test.ts')).test('faults', args),
  'test:frameworks': async () => (await import('./test.ts')).test('slow', ['frameworks']),
  'test:install': async () => (await import('./test.ts')).test('slow', ['install']),
  'test:tutorial': async () => (await import('./test.ts')).test('slow', ['tutorial']),
  'test:interop': async () => (await import('./test.ts')).test('slow', ['interop']),
  'test:server-tokens': async () => (await import('./test.ts')).test('slow', ['server-tokens']),
  'test:browsers': async () => (await import('./test.ts')).test('slow', ['browsers']),
  bench: async (args) => (await import('./bench.ts')).bench(args),
  golden: async (args) => (await import('./golden.ts')).golden(args),
  kit: async () => (await import('../packaging/build-kit.ts')).buildKit(),
  package: async () => (await import('../packaging/build-package.ts')).buildPackage(),
};

const [name = '', ...args] = process.argv.slice(2);
const task = TASKS[name];
if (!task) throw new Error(`There is no task named "${name}".`);

// Exiting ends the builds and runners under way. A server takes the signals over, to stop cleanly.
process.once('SIGINT', () => process.listenerCount('SIGINT') === 0 && process.exit(130));
process.once('SIGTERM', () => process.listenerCount('SIGTERM') === 0 && process.exit(143));

await task(args).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
