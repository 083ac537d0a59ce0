// Runs the test files that it is given in a few shared processes, and writes the counts to a file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import type { TestEvent } from 'node:test/reporters';
import type { Counts } from './tally.ts';

const WORKER = join(import.meta.dirname, 'node-worker.ts');
/** The same on every machine, so that two files that clash do so everywhere. */
const PROCESSES = 6;

const [reportFile = '', ...files] = process.argv.slice(2);
const claims = mkdtempSync(join(tmpdir(), 'lemonmart-claims-'));
const workers = Math.min(PROCESSES, files.length);
const counts = { passed: 0, failed: 0, skipped: 0 } satisfies Counts;
const unfinished = new Set(files);

const events = run({
  files: Array.from({ length: workers }, () => WORKER),
  argv: [claims, `${workers}`, ...files],
  // One more than there are cores, as many tests wait for a process or a timer.
  concurrency: availableParallelism() + 1,
});
await pipeline(events, count, new spec(), process.stdout, { end: false });
rmSync(claims, { recursive: true });

for (const file of unfinished) console.log(`✖ ${file} has no test, or did not run to its end.`);
counts.failed += unfinished.size;
writeFileSync(reportFile, JSON.stringify(counts));
if (counts.failed > 0) process.exitCode = 1;

async function* count(source: AsyncIterable<TestEvent>): AsyncIterable<TestEvent> {
  let testsInFile = 0;
  for await (const event of source) {
    yield event;
    if (event.type !== 'test:pass' && event.type !== 'test:fail') continue;
    const { details, skip, todo, name, nesting } = event.data;
    const failed = event.type === 'test:fail' && !todo;
    // A hook's failure, or an error that no test caught, must fail the run too.
    if (failed) process.exitCode = 1;
    if (nesting === 0) {
      if (testsInFile > 0) unfinished.delete(name);
      testsInFile = 0;
      continue;
    }
    testsInFile++;
    if (skip || todo) counts.skipped++;
    else if (details.type !== 'suite') counts[failed ? 'failed' : 'passed']++;
  }
}
