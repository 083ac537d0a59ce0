import { DestroyRef, inject, Service } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { AuthService } from '@lemonmart/auth';
import type { EventChannel, RemoteEventMap } from './host';

interface Subscription {
  readonly name: string;
  readonly listener: (data: never) => void;
}

@Service()
export class ɵEventBus {
  readonly #subscriptions = new Set<Subscription>();

  constructor() {
    inject(AuthService)
      .events$.pipe(takeUntilDestroyed())
      .subscribe(({ type }) => {
        if (type === 'signed-out') this.#subscriptions.clear();
      });
  }

  /** A channel whose listeners are dropped when the signal aborts. */
  channel<Events>(until: AbortSignal): EventChannel<Events> {
    return {
      emit: (name, data) => this.#emit(name, data),
      on: (name, listener) => {
        const subscription = { name, listener };
        const drop = (): void => {
          this.#subscriptions.delete(subscription);
          until.removeEventListener('abort', drop);
        };
        if (!until.aborted) this.#subscriptions.add(subscription);
        until.addEventListener('abort', drop);
        return drop;
      },
    };
  }

  #emit(name: string, data: unknown): void {
    // Data that cannot be copied fails for the sender, whether or not anyone listens.
    const sent = structuredClone(data);
    for (const subscription of [...this.#subscriptions]) {
      if (subscription.name !== name || !this.#subscriptions.has(subscription)) continue;
      try {
        subscription.listener(structuredClone(sent) as never);
      } catch (error) {
        console.error(`A listener for "${name}" failed.`, error);
      }
    }
  }
}

/**
 * Sends events to other remotes and hears theirs. Listeners are dropped on sign-out, and when the
 * component or service that called this is destroyed.
 */
export function injectRemoteEvents<Events = RemoteEventMap>(): EventChannel<Events> {
  const alive = new AbortController();
  inject(DestroyRef).onDestroy(() => alive.abort());
  return inject(ɵEventBus).channel(alive.signal);
}
