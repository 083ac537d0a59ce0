import { Component, computed } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { injectApi, Notice } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';

/** Tells a manager, on another remote's page, of offline sales that wait for their decision. */
@Component({
  selector: 'lm-refused-notice',
  imports: [MatButton, Notice, RouterLink],
  template: `
    @if (count(); as count) {
      <lm-notice>
        {{ count }} {{ count === 1 ? 'sale' : 'sales' }} made offline could not be recorded.
        <a matButton="outlined" routerLink="/pos/review">Review</a>
      </lm-notice>
    }
  `,
})
export class RefusedNotice {
  readonly #refused = injectApi<StoreApi>().resource('/refused-sales', () => ({
    query: { pageSize: 1 },
  }));
  protected readonly count = computed(() =>
    this.#refused.hasValue() ? this.#refused.value().total : 0,
  );
}
