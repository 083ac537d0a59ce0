import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import type { CanMatchFn } from '@angular/router';
import { problemOf } from '@lemonmart/ui';
import { TillApi } from './till-api';

/** Matches a page other than the till while the server is silent, before its code is asked for. */
export const whileOffline: CanMatchFn = (_route, segments) =>
  segments.length > 0 &&
  inject(TillApi)
    .get('/store', { timeoutMs: 5000 })
    .then(
      () => false,
      (error: unknown) => [0, 502, 503, 504].includes(problemOf(error)?.status ?? 0),
    );

@Component({
  selector: 'lm-offline-page',
  imports: [MatButton],
  template: `
    <h1>You are offline</h1>
    <p role="alert">
      This page needs the server. You can go on selling, and reprint unsent sales, at the till.
    </p>
    <button matButton="filled" type="button" (click)="retry()">Retry</button>
  `,
})
export class OfflinePage {
  readonly #router = inject(Router);

  protected retry(): void {
    void this.#router.navigateByUrl(this.#router.url, { onSameUrlNavigation: 'reload' });
  }
}
