import type { TestEvent } from 'node:test/reporters';
import type { Counts } from './tally.ts';

/** A reporter for node:test that writes only the counts. */
export default async function* report(events: AsyncIterable<TestEvent>): AsyncIterable<string> {
  const counts = { passed: 0, failed: 0, skipped: 0 } satisfies Counts;
  for await (const event of events) {
    if (event.type !== 'test:pass' && event.type !== 'test:fail') continue;
    const { details, skip, todo, name, file } = event.data;
    // Node counts a file that holds no test as one test that passed.
    const isBareFile = name.endsWith('.ts') && file?.endsWith(name);
    if (details.type === 'suite') continue;
    if (skip || todo) counts.skipped++;
    else if (event.type === 'test:fail' || isBareFile) counts.failed++;
    else counts.passed++;
  }
  yield JSON.stringify(counts);
}
