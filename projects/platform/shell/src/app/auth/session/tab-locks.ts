import { DestroyRef, inject, Service } from '@angular/core';
import { usableLocks, withLock } from '#contracts/locks';
import { BrowserPage } from '../browser-page';
import type { Session } from './session';

/** Web Locks between this shell's tabs. Where the browser denies them, each tab stands alone. */
@Service()
export class TabLocks {
  readonly #prefix = `${inject(BrowserPage).namespace}:`;
  readonly #locks = usableLocks();
  #release: (() => void) | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => void this.holdGenerationLock(null));
  }

  exclusive<T>(name: string, work: () => Promise<T>): Promise<T> {
    return withLock(this.#prefix + name, work);
  }

  /**
   * Shows other tabs which generation of a session this one holds. Storage and messages both reach
   * another tab some time after a lock does, so only a lock can tell it in time that its token is spent.
   */
  async holdGenerationLock(session: Session | null): Promise<void> {
    const releasePrevious = this.#release;
    const released = new Promise<void>((resolve) => (this.#release = resolve));
    const locks = await this.#locks;
    if (locks && session) {
      await new Promise<void>((granted) => {
        const name = `${this.#generationPrefix(session)}${session.generation}`;
        const hold = (): Promise<void> => {
          granted();
          return released;
        };
        locks.request(name, { mode: 'shared' }, hold).catch(() => granted());
      });
    }
    releasePrevious?.();
  }

  async isOutdated(session: Session): Promise<boolean> {
    const { held = [] } = (await (await this.#locks)?.query()) ?? {};
    const prefix = this.#generationPrefix(session);
    return held.some(
      ({ name = '' }) =>
        name.startsWith(prefix) && Number(name.slice(prefix.length)) > session.generation,
    );
  }

  #generationPrefix(session: Session): string {
    return `${this.#prefix}holds ${session.id} `;
  }
}
