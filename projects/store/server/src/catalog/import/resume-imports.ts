import type { Routes } from '#server/plugin';
import type { StoreContext } from '../../database.ts';
import { finishImport } from '../change-catalog.ts';

const EVERY_MS = 15_000;

/** Finishes an accepted import whose process has died: before serving, and from then on. */
export async function resumeImports(routes: Routes, { db }: StoreContext): Promise<void> {
  const resume = (): Promise<void> =>
    finishImport(db).catch((error: unknown) => {
      routes.log.error({ err: error }, 'an accepted import could not be finished yet');
    });
  await resume();

  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= resume().finally(() => (running = undefined));
  }, EVERY_MS).unref();
  routes.addHook('onClose', async () => {
    clearInterval(timer);
    await running;
  });
}
