import { BASELINES } from '../baselines/build-baselines.ts';
import type { BenchRow, BenchTable } from '../bench-table.ts';
import { FIXTURE } from '../../frames/framed-build.ts';
import { firstPaints } from './first-paints.ts';
import { heapOverSwitches, scanTimes, signOutTime } from './long-use.ts';
import { FAST, SLOW, visit, type Device, type Visit } from './page-loads.ts';
import { Variants, type VariantName } from './variants.ts';

const TWO_FRAMES_MS = 2000 / 60;
const ALL_FOUR: VariantName[] = ['ours', 'monolith', 'stock', 'native'];

export interface BrowserOptions {
  /** By default, all of them. */
  cases: string[];
  rounds?: number;
  build: boolean;
  /** The build to frame. By default, the tests' own small app. */
  app?: string;
}

type Case = (variants: Variants, rounds?: number, app?: string) => Promise<BenchTable>;

const CASES: Record<string, Case> = {
  async fast(variants, rounds = 7) {
    const of = await takeTurns(variants, ALL_FOUR, FAST, rounds, ['ours', 'monolith']);
    const kB = (name: VariantName) => of(name, 'scriptBytes').map((bytes) => bytes / 1000);
    const rows = [
      ...coldRows(of, 1),
      against('Return visit, against the monolith', of('ours', 'warm'), of('monolith', 'warm'), 1),
      against(
        'First switch, against the monolith',
        of('ours', 'firstSwitch'),
        of('monolith', 'firstSwitch'),
        1,
      ),
      ...ALL_FOUR.slice(1).map((name) => ({
        ...against(`Script for the till, against ${name}`, kB('ours'), kB(name), Infinity, 'kB'),
        target: 'at most 240 kB',
        met: quantile(kB('ours'), 0.5) <= 240,
      })),
      within('Script requests', quantile(of('ours', 'scripts'), 0.5), 'requests', 20),
    ];
    return { title: 'In the browser: 10 Mbit/s and 40 ms', rows };
  },

  async slow(variants, rounds = 5) {
    const rows = coldRows(await takeTurns(variants, ALL_FOUR, SLOW, rounds), 1.15);
    return { title: 'In the browser: a quarter of the processor, 1.6 Mbit/s and 150 ms', rows };
  },

  async remotes(variants, rounds = 13) {
    const of = await takeTurns(variants, ['ours', 'thousand'], FAST, rounds);
    const name = 'Cold, with 1,000 remotes against 3';
    const rows = [against(name, of('thousand', 'cold'), of('ours', 'cold'), 1.05)];
    return { title: 'In the browser: a large portal', rows };
  },

  async frames(variants, rounds = 9, app = FIXTURE) {
    const { alone, ...framed } = await firstPaints(variants, app, rounds);
    const names = { first: 'First paint, for a new user', later: 'First paint, with a cold cache' };
    const rows = (['first', 'later'] as const).map((key) => {
      const row = against(`${names[key]}, against the app alone`, framed[key], alone, 1.25);
      const met = row.met || row.measured - row.baseline! <= 100;
      return { ...row, target: 'at most 1.25×, or 100 ms more', met };
    });
    return { title: 'In the browser: a framed app', rows };
  },

  // Last, as it fills the catalog and signs the user out.
  async 'long-use'(variants) {
    const ours = await variants.get('ours');
    const heap = await heapOverSwitches(await ours.open());
    const scans = await scanTimes(await ours.open(), ours.server);
    const signOut = await signOutTime(await ours.open());
    const [late, early] = [[heap.late / 1e6], [heap.early / 1e6]];
    const rows = [
      within('Scan to line at p95, 100,000 products', quantile(scans, 0.95), 'ms', TWO_FRAMES_MS),
      against('Heap after 200 switches, against 20', late, early, 1.1, 'MB'),
      within('Sign-out reaches another tab', signOut, 'ms', 1000),
    ];
    return { title: 'In the browser: long use', rows };
  },
};

export async function browserTables({ cases, rounds, build, app }: BrowserOptions) {
  const names = Object.keys(CASES);
  const unknown = cases.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Error(`"${unknown}" is not a case. Choose from ${names.join(', ')}.`);
  if (rounds !== undefined && !(Number.isInteger(rounds) && rounds > 0))
    throw new Error('--rounds must be a whole number, 1 or more.');
  const chosen = names.filter((name) => cases.length === 0 || cases.includes(name));
  if (build && chosen.some((name) => name === 'fast' || name === 'slow'))
    for (const buildBaseline of Object.values(BASELINES)) await buildBaseline();
  const variants = new Variants();
  const tables: BenchTable[] = [];
  try {
    for (const name of chosen) {
      console.error(`Measuring "${name}"…`);
      tables.push(await CASES[name]!(variants, rounds, app));
    }
    return tables;
  } finally {
    await variants.close();
  }
}

type Figures = (name: VariantName, key: keyof Visit) => number[];

/** @param staying Those whose visits go on after the first screen. */
async function takeTurns(
  variants: Variants,
  names: VariantName[],
  device: Device,
  rounds: number,
  staying: VariantName[] = [],
): Promise<Figures> {
  const visits = new Map(names.map((name) => [name, [] as Visit[]]));
  // One visit each fills the server's cache of compressed files.
  for (const name of names) await visit(await variants.get(name), FAST, staying.includes(name));
  for (let round = 0; round < rounds; round++) {
    // So that none always follows the same other.
    for (const name of round % 2 ? names.toReversed() : names)
      visits.get(name)!.push(await visit(await variants.get(name), device, staying.includes(name)));
  }
  return (name, key) => visits.get(name)!.map((one) => one[key]!);
}

function coldRows(of: Figures, mostOfMonolith: number) {
  const ours = of('ours', 'cold');
  return [
    against('Cold, against the monolith', ours, of('monolith', 'cold'), mostOfMonolith),
    against('Cold, against stock federation', ours, of('stock', 'cold'), 0.8),
    against('Cold, against Native Federation', ours, of('native', 'cold'), 0.8),
  ];
}

function quantile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;
}

/** Compares the medians. */
function against(
  name: string,
  ours: number[],
  theirs: number[],
  most: number,
  unit = 'ms',
): BenchRow {
  const [measured, baseline] = [quantile(ours, 0.5), quantile(theirs, 0.5)];
  const rangeOf = (values: number[]) => [Math.min(...values), Math.max(...values)] as const;
  return {
    name,
    measured,
    baseline,
    unit,
    ratio: measured / baseline,
    ...(ours.length > 1 && { spread: { measured: rangeOf(ours), baseline: rangeOf(theirs) } }),
    target: `at most ${most}×`,
    met: measured / baseline <= most,
  };
}

function within(name: string, measured: number, unit: string, most: number): BenchRow {
  const target = `at most ${Math.round(most)} ${unit}`;
  return { name, measured, unit, target, met: measured <= most };
}
