import { once } from 'node:events';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { brotliCompressSync } from 'node:zlib';
import { contentType } from 'mime-types';
import { withScriptFirst } from '#contracts/frames';
import { filesIn } from '../../frameworks/publish.ts';
import { FAST, openProfile } from './page-loads.ts';
import type { Variant, Variants } from './variants.ts';

const REPORT_PAINT = `<script>new PerformanceObserver((list) => {
  for (const { startTime } of list.getEntriesByName('first-contentful-paint'))
    top.postMessage({ paintedAt: performance.timeOrigin + startTime }, '*');
}).observe({ type: 'paint' })</script>`;
const HEAR_PAINT = `globalThis.painted = new Promise((resolve) =>
  addEventListener('message', ({ data }) => data.paintedAt && resolve(data.paintedAt)))`;
/** Longer than the shell waits before it prefetches. */
const IDLE_MS = 2000;

/**
 * The time from a click to an app's first contentful paint, with nothing of it in the cache: alone,
 * framed for a user who has never opened it, and framed for one who has.
 */
export async function firstPaints(variants: Variants, app: string, rounds: number) {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-bench-'));
  const [build, packed] = [join(folder, 'build'), join(folder, 'packed')];
  await cp(app, build, { recursive: true });
  const page = join(build, 'index.html');
  await writeFile(page, withScriptFirst(await readFile(page, 'utf8'), REPORT_PAINT));

  const ours = await variants.get('ours');
  const { server } = ours;
  const token = await server.command(['token', 'create', 'bench']);
  await server.command(['remote', 'pack', build, '--name', 'app', '--roles', '*', '--out', packed]);
  await server.command(
    ['remote', 'publish', packed, '--server', `http://127.0.0.1:${ours.port}`],
    token,
  );
  const host = await staticHost(filesIn(build));
  const front = await variants.frontFor((host.address() as AddressInfo).port);
  await rm(folder, { recursive: true });

  const times = { alone: [] as number[], first: [] as number[], later: [] as number[] };
  const aloneUrl = front.url.replace('localhost', 'alone.localhost');
  let known: string[][] = [];
  // The first round fills the servers' caches, and does not count.
  for (let round = 0; round <= rounds; round++) {
    const alone = await paintAfter(ours, [], aloneUrl);
    const first = await paintAfter(ours, []);
    if (round === 0) known = first.stored;
    const later = await paintAfter(ours, known);
    if (round === 0) continue;
    times.alone.push(alone.ms);
    times.first.push(first.ms);
    times.later.push(later.ms);
  }
  host.close();
  return times;
}

/** Starts in the idle portal, and opens the app from its menu, or else at an address. */
async function paintAfter(ours: Variant, stored: string[][], address?: string) {
  const { tab, close } = await openProfile(ours, FAST);
  await tab.evaluate(`for (const item of ${JSON.stringify(stored)}) localStorage.setItem(...item)`);
  await tab.send('Page.addScriptToEvaluateOnNewDocument', { source: HEAR_PAINT });
  await tab.goto(`${ours.server.url}/status`);
  await ours.link.quietFor(IDLE_MS);
  const now = 'performance.timeOrigin + performance.now()';
  let start: number;
  if (address) {
    await tab.goto(address);
    start = await tab.evaluate('performance.timeOrigin');
  } else {
    start = await tab.evaluate(`[${now}, document.querySelector('nav a[href="/app"]').click()][0]`);
  }
  const late = setTimeout(30_000, NaN, { ref: false });
  const ms = (await Promise.race([tab.evaluate<number>('painted'), late])) - start;
  if (Number.isNaN(ms)) throw new Error('The app painted nothing.');
  const entries = await tab.evaluate<string[][]>('Object.entries(localStorage)');
  await close();
  return { ms, stored: entries.filter(([key]) => key!.includes('frame-users')) };
}

/** As a CDN would serve it: from memory, and compressed ahead as hard as Brotli can. */
async function staticHost(files: Map<string, Buffer>) {
  const compressed = new Map<string, Buffer>();
  const server = createServer(({ url = '' }, response) => {
    const path = decodeURIComponent(url.replace(/\?.*/, '').slice(1)) || 'index.html';
    const bytes = files.get(path);
    if (!bytes) return void response.writeHead(404).end();
    if (!compressed.has(path)) compressed.set(path, brotliCompressSync(bytes));
    const headers = {
      'content-type': String(contentType(extname(path))),
      'content-encoding': 'br',
    };
    response.writeHead(200, headers).end(compressed.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
