import { availableParallelism, totalmem } from 'node:os';
import { Freshness } from './freshness.ts';
import { shippedAppsIn } from './projects.ts';
import { NG, runNodeQuietly, stopwatch, WORKSPACE } from './tools.ts';

const MEMORY_PER_BUILD = 3 * 2 ** 30;

/**
 * Makes the production build of each app that is stale, several at once where there is room.
 * @param priority Of the builds' processes, as `os.setPriority` takes it.
 */
export async function buildApps(apps = shippedAppsIn(WORKSPACE), priority?: number): Promise<void> {
  const queue = apps
    .map((app) => ({ ...app, freshness: Freshness.ofApp(WORKSPACE, app) }))
    .filter(({ freshness }) => !freshness.isFresh());
  const total = queue.length;
  if (total === 0) console.error('The builds are up to date.');

  async function work(): Promise<void> {
    for (let app = queue.shift(); app; app = queue.shift()) {
      console.error(`Building ${app.name} (${total - queue.length} of ${total})…`);
      const elapsed = stopwatch();
      await runNodeQuietly(`The build of ${app.name}`, [NG, 'build', app.name], priority);
      if (app.pack) await runNodeQuietly(`Packing ${app.name}`, ['projects/main.ts', ...app.pack]);
      app.freshness.markBuilt();
      console.error(`Built ${app.name} in ${elapsed()}.`);
    }
  }
  const workers = await Promise.allSettled(Array.from({ length: buildsAtOnce() }, work));
  const failure = workers.find((worker) => worker.status === 'rejected');
  if (failure) throw failure.reason;
}

function buildsAtOnce(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_BUILD)));
}
