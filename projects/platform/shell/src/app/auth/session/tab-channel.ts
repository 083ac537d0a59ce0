import { DestroyRef, inject, Service } from '@angular/core';
import { fromEvent, map, type Observable } from 'rxjs';
import { BrowserPage } from '../browser-page';
import type { StoredSession } from './session-store';

export type TabMessage =
  | { readonly type: 'signed-in' | 'renewed'; readonly session: StoredSession }
  | { readonly type: 'outdated' | 'expired'; readonly id: string }
  | { readonly type: 'signed-out' }
  | { readonly type: 'callback' | 'callback-taken'; readonly url: string };

/** Messages between this shell's tabs. A tab does not hear its own. */
@Service()
export class TabChannel {
  readonly #channel = new BroadcastChannel(inject(BrowserPage).namespace);
  #open = true;

  readonly messages: Observable<TabMessage> = fromEvent<MessageEvent<TabMessage>>(
    this.#channel,
    'message',
  ).pipe(map((event) => event.data));

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      this.#open = false;
      this.#channel.close();
    });
  }

  post(message: TabMessage): void {
    if (this.#open) this.#channel.postMessage(message);
  }
}
