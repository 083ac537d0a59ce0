import { effect, Injector } from '@angular/core';

/** Resolves once a condition on signals holds. */
export function until(condition: () => boolean, injector: Injector): Promise<void> {
  if (condition()) return Promise.resolve();
  return new Promise((resolve) => {
    const watcher = effect(
      () => {
        if (!condition()) return;
        watcher.destroy();
        resolve();
      },
      { injector },
    );
  });
}
