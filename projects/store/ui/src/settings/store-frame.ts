import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterOutlet } from '@angular/router';
import { Toasts } from '@lemonmart/ui/host';
import { Store } from './store';

/** A remote's top component. It shows the screens only when the store's settings are there. */
@Component({
  selector: 'lm-store-frame',
  imports: [MatButton, RouterOutlet],
  template: `
    @if (store.loaded()) {
      <router-outlet />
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

  protected retry(): void {
    this.store.load().catch(() => this.#toasts.show('The store still cannot be reached.'));
  }
}
