import { Component, input } from '@angular/core';

/** A message that stays on the screen, with any buttons after it. An error is announced at once. */
@Component({
  selector: 'lm-notice',
  host: {
    '[class.error]': "kind() === 'error'",
    '[attr.role]': "kind() === 'error' ? 'alert' : 'status'",
  },
  template: `
    <div class="text"><ng-content /></div>
    <ng-content select="button, a[matButton]" />
  `,
  styles: `
    :host {
      --mat-button-text-label-text-color: currentColor;
      --mat-button-outlined-label-text-color: currentColor;
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.25rem 0.5rem;
      margin-block: 0 1rem;
      padding: 0.5rem 1rem;
      border-radius: var(--mat-sys-corner-medium);
      background: var(--mat-sys-secondary-container);
      color: var(--mat-sys-on-secondary-container);
    }
    :host(.error) {
      background: var(--mat-sys-error-container);
      color: var(--mat-sys-on-error-container);
    }
    .text {
      flex: 1 1 14rem;
      padding-block: 0.5rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class Notice {
  readonly kind = input<'info' | 'error'>('info');
}
