import { Component, input } from '@angular/core';

/** A screen's `<h1>`, an optional line below it, and its actions as content. */
@Component({
  selector: 'lm-page-header',
  template: `
    <div class="titles">
      <h1>{{ heading() }}</h1>
      @if (summary()) {
        <p>{{ summary() }}</p>
      }
    </div>
    <div class="actions"><ng-content /></div>
  `,
  styles: `
    :host,
    .actions {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.5rem;
    }
    :host {
      justify-content: space-between;
      column-gap: 1.5rem;
      margin-block-end: 1.25rem;
    }
    .titles {
      min-width: 0;
      overflow-wrap: anywhere;
    }
    h1 {
      margin: 0;
    }
    p {
      margin: 0.25rem 0 0;
      color: var(--mat-sys-on-surface-variant);
    }
  `,
})
export class PageHeader {
  readonly heading = input.required<string>();
  readonly summary = input<string>();
}
