import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { table } from '../../../platform/cli/src/terminal/print.ts';
import { stopwatch } from '../workspace/tools.ts';
import type { Suite } from './suites.ts';
import { describeCounts, judge, total } from './tally.ts';
import type { Verdict } from './tally.ts';

/**
 * Runs each suite, whatever became of the one before, and ends with the totals.
 * @param names The suites to run. All of them when there is none.
 * @returns Whether everything passed.
 */
export async function runSuites(
  suites: readonly Suite[],
  names: readonly string[],
  print: (text: string) => void = console.log,
): Promise<boolean> {
  const known = suites.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`There is no suite named "${unknown}". The suites are ${known.join(', ')}.`);
  }

  const results: (Verdict & { name: string; time: string })[] = [];
  const chosen = suites.filter(({ name, isPart }) =>
    names.length === 0 ? !isPart : names.includes(name),
  );
  const preparing = new Map(chosen.map((suite) => [suite, suite.prepare?.()]));
  // A failure is reported in its suite's turn.
  for (const work of preparing.values()) work?.catch(() => undefined);
  for (const suite of chosen) {
    print(`\n== ${suite.name} ==`);
    const elapsed = stopwatch();
    const verdict = await verdictOf(suite, preparing.get(suite), print);
    results.push({ ...verdict, name: suite.name, time: elapsed() });
  }

  const rows = results.map(({ name, time, fault, ...counts }) => [
    name,
    `passed: ${counts.passed}`,
    `failed: ${counts.failed}`,
    time,
    fault ?? (counts.skipped > 0 ? `skipped: ${counts.skipped}` : ''),
  ]);
  print(`\n${table(rows)}\n`);
  print(describeCounts(total(results)));
  return total(results).failed === 0;
}

async function verdictOf(
  suite: Suite,
  prepared: Promise<void> | undefined,
  print: (text: string) => void,
): Promise<Verdict> {
  const missing = suite.programs?.filter((program) => !isInstalled(program)) ?? [];
  if (missing.length > 0) {
    return { passed: 0, failed: 1, skipped: 0, fault: `not run: it needs ${missing.join(', ')}` };
  }
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-report-'));
  try {
    await prepared;
    return judge(await suite.run(join(folder, 'report.json')));
  } catch (error) {
    print((error as Error).message);
    return judge({ succeeded: false });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function isInstalled(program: string): boolean {
  const folders = (process.env['PATH'] ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, program)));
}
