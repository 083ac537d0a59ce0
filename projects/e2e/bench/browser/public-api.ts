import { chromium } from '@playwright/test';
import { freePort } from '../../../platform/cli/src/serve/ports.js';
import type { BenchTable } from '../bench-table.ts';
import { APPS, layOutApps } from './apps-folders.ts';
import { heapOverSwitches, scanTimes, signOutTime } from './long-use.ts';
import { startVariant, visit, type Variant, type Visit } from './page-loads.ts';

export { buildBaselines } from './apps-folders.ts';

const ROUNDS = 9;
const TWO_FRAMES_MS = 2000 / 60;

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

const against = (name: string, measured: number, baseline: number, unit: string, most: number) => ({
  name,
  measured,
  baseline,
  unit,
  ratio: measured / baseline,
  target: `at most ${most}×`,
  met: measured / baseline <= most,
});
const within = (name: string, measured: number, unit: string, most: number) => ({
  name,
  measured,
  unit,
  target: `at most ${Math.round(most)} ${unit}`,
  met: measured <= most,
});

export async function browserTables(): Promise<BenchTable[]> {
  await layOutApps();
  const port = await freePort();
  const browser = await chromium.launch({
    executablePath: process.env['CHROME_BIN'],
    args: [`--remote-debugging-port=${port}`],
  });
  const variants = new Map<string, Variant & { visits: Visit[] }>();
  try {
    for (const [name, apps] of Object.entries(APPS))
      variants.set(name, { ...(await startVariant(browser, apps)), visits: [] });
    // The first round only fills the servers' caches of compressed files.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const variant of variants.values()) {
        const measured = await visit(port, variant);
        if (round > 0) variant.visits.push(measured);
      }
    }
    const median = (name: keyof typeof APPS, key: keyof Visit) =>
      quantile(
        variants.get(name)!.visits.map((one) => one[key]),
        0.5,
      );
    const compare = (name: string, key: keyof Visit, baseline: keyof typeof APPS, most: number) =>
      against(name, median('ours', key), median(baseline, key), 'ms', most);
    const ours = variants.get('ours')!;
    const heap = await heapOverSwitches(await ours.open());
    const scans = await scanTimes(await ours.open(), ours.server);
    const signOut = await signOutTime(await ours.open());

    const rows = [
      compare('Cold cache, against the monolith', 'cold', 'monolith', 1.3),
      compare('Cold cache, against stock federation', 'cold', 'stock', 0.6),
      within('Cold cache, script size', median('ours', 'scriptBytes') / 1000, 'kB', 400),
      within('Cold cache, script requests', median('ours', 'scripts'), 'requests', 20),
      compare('Warm cache, against the monolith', 'warm', 'monolith', 1.1),
      compare('First switch, against the monolith', 'firstSwitch', 'monolith', 1),
      against(
        '100 remotes, against 3, cold cache',
        median('hundred', 'cold'),
        median('ours', 'cold'),
        'ms',
        1.1,
      ),
      within('Scan to line at p95, 100,000 products', quantile(scans, 0.95), 'ms', TWO_FRAMES_MS),
      against('Heap after 200 switches, against 20', heap.late / 1e6, heap.early / 1e6, 'MB', 1.1),
      within('Sign-out reaches another tab', signOut, 'ms', 1000),
    ];
    return [{ title: 'In the browser', rows }];
  } finally {
    await browser.close();
    for (const { server } of variants.values()) await server.close();
  }
}
