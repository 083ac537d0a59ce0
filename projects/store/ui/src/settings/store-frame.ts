import { Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterOutlet } from '@angular/router';
import { problemOf } from '@lemonmart/ui';
import { Toasts } from '@lemonmart/ui/host';
import { Store } from './store';

/** A remote's top component. It shows the screens only when the store's settings are there. */
@Component({
  selector: 'lm-store-frame',
  imports: [MatButton, RouterOutlet],
  template: `
    @if (store.loaded()) {
      <router-outlet />
    } @else if (signInRefused()) {
      <h1>The store did not accept your sign-in</h1>
      <button matButton="filled" type="button" (click)="retry()">Retry</button>
    } @else {
      <h1>The store cannot be reached</h1>
      <p role="alert">Its settings did not load. Check the connection, then try again.</p>
      <button matButton="filled" type="button" (click)="retry()">Retry</button>
    }
  `,
})
export class StoreFrame {
  protected readonly store = inject(Store);
  readonly #toasts = inject(Toasts);

  /** The shell's banner has the cause. */
  protected readonly signInRefused = computed(() =>
    [401, 431].includes(problemOf(this.store.failure())?.status ?? 0),
  );

  protected retry(): void {
    this.store.load().catch(() => this.#toasts.show('The store still does not open.'));
  }
}
