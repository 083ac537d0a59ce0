import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Compiles the till's source for Node, and gives it the little of a browser that it needs. */
export async function modelBrowser(t) {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-till-'));
  t.after(() => rm(folder, { recursive: true }));
  const outfile = join(folder, 'till.mjs');
  await build({
    entryPoints: [join(import.meta.dirname, '../../store/pos/src/testing/headless-till.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    define: { ngServerMode: 'true' },
    external: ['./dialog-bundle', './confirm-dialog'],
  });
  let items = new Map();
  let flushedItems = new Map();
  let disk = new Map();
  const localStorage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  Object.defineProperty(globalThis, 'localStorage', { value: localStorage, configurable: true });
  Object.assign(globalThis, {
    addEventListener: () => undefined,
    removeEventListener: () => undefined,
  });
  const { startHeadlessTill } = await import(pathToFileURL(outfile).href);

  return {
    startTill: (surroundings) => startHeadlessTill({ disk, ...surroundings }),
    /** A browser writes `localStorage` to disk only now and then. */
    flush: () => void (flushedItems = new Map(items)),
    /** Notes what a crash at this moment would leave. The result goes back to that. */
    crashPoint() {
      const left = [new Map(flushedItems), structuredClone(disk)] as const;
      return () => void ([items, disk] = left);
    },
  };
}
