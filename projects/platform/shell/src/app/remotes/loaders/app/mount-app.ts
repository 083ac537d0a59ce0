import { inject } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import type { Mount, Unmount } from '@lemonmart/ui/host';
import { inTime } from '../../failures';
import { Remote } from '../../remote';
import { showAddedStyles } from './added-styles';
import { connectHistory } from './app-history';
import { containFixedElements } from './fixed-elements';
import { createHost, Placement } from './host';

export interface MountedApp {
  readonly signal: AbortSignal;
  /** Resolves once the app is up, or has failed. */
  readonly settled: Promise<void>;
  readonly unmount: () => void;
}

/** Mounts an app in a new element inside the container. Call it in an injection context. */
export function mountApp(
  remote: Remote,
  mount: Mount,
  container: HTMLElement,
  placement: Placement,
): MountedApp {
  const alive = new AbortController();
  // A microtask later, so that the app hears of the sign-out first.
  const signOuts = inject(AuthService).events$.subscribe(({ type }) => {
    if (type === 'signed-out') queueMicrotask(() => alive.abort());
  });
  const fail = (error: unknown): void => {
    if (!element.parentNode) return void remote.recordError(error);
    unmount();
    placement.fail(error);
  };
  const host = createHost(remote, alive.signal, { ...placement, fail });
  // A mount that was given up on may still draw, and must not draw over its successor.
  const element = container.appendChild(document.createElement('div'));
  let cleanUp: Unmount | undefined;
  const { name } = remote.manifest;
  const hideStyles = showAddedStyles(name, placement.isPage);
  if (placement.isPage) {
    connectHistory(remote, alive.signal);
    containFixedElements(container, name, alive.signal);
  }

  function unmount(): void {
    signOuts.unsubscribe();
    alive.abort();
    const last = cleanUp;
    cleanUp = undefined;
    // The app may look for its styles as it cleans up.
    void (async () => last?.())()
      .catch((error: unknown) => remote.recordError(error))
      .finally(hideStyles);
    element.remove();
  }

  async function start(): Promise<void> {
    const result: unknown = await mount(element, host);
    if (typeof result !== 'function')
      throw new Error('Its "mount" must return a function that unmounts it.');
    cleanUp = result as Unmount;
    if (!element.parentNode) unmount();
  }

  const settled = inTime(start(), 'Its "mount" did not finish').catch(fail);
  return { signal: alive.signal, settled, unmount };
}
