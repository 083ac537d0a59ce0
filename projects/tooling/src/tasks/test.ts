import { runSuites } from '../suites/run-suites.ts';
import { slowSuites } from '../suites/slow-suites.ts';
import { allSuites, faultSuites } from '../suites/suites.ts';

const GROUPS = { quick: allSuites, faults: faultSuites, slow: slowSuites };

/** Runs a group's suites, or those of them that are named, as in `npm test -- node pos`. */
export async function test(group: keyof typeof GROUPS, names: readonly string[]): Promise<void> {
  if (!(await runSuites(GROUPS[group](), names))) process.exitCode = 1;
}
