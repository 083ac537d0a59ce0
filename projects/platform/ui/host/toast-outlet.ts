import { Component, inject } from '@angular/core';
import { Toast, Toasts } from './toasts';

/** Shows the queue of toasts. A page has one, placed by its host. */
@Component({
  selector: 'lm-toast-outlet',
  host: { role: 'status', 'aria-live': 'polite', 'aria-atomic': 'false' },
  template: `
    @for (toast of toasts.current(); track toast) {
      <div class="toast" [class.error]="toast.kind === 'error'">
        <span [attr.role]="toast.kind === 'error' ? 'alert' : null">{{ toast.message }}</span>
        @if (toast.action; as action) {
          <button type="button" class="lm-button plain" (click)="act(toast)">
            {{ action.label }}
          </button>
        }
        @if (toast.action || toast.kind === 'error') {
          <button
            type="button"
            class="lm-button plain"
            aria-label="Dismiss"
            (click)="toasts.dismiss(toast)"
          >
            <span class="material-icons" aria-hidden="true">close</span>
          </button>
        }
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      /* A screen with a bar along the bottom sets this on the root, so that no toast covers it. */
      inset: auto 16px calc(16px + var(--lm-bottom-bar-height, 0px));
      z-index: 2000;
      display: grid;
      justify-items: center;
      gap: 8px;
      pointer-events: none;
      @media print {
        display: none;
      }
    }
    .toast {
      display: flex;
      align-items: center;
      gap: 8px;
      max-width: 40rem;
      min-height: 48px;
      padding: 0 16px;
      border-radius: var(--mat-sys-corner-small);
      background: var(--mat-sys-inverse-surface);
      color: var(--mat-sys-inverse-on-surface);
      box-shadow: var(--mat-sys-level3);
      overflow-wrap: anywhere;
      > span {
        padding: 8px 0;
      }
    }
    .error {
      background: var(--mat-sys-error);
      color: var(--mat-sys-on-error);
    }
    button {
      font-weight: 700;
      outline-color: currentColor;
      pointer-events: auto;
    }
  `,
})
export class ToastOutlet {
  protected readonly toasts = inject(Toasts);

  protected act(toast: Toast): void {
    this.toasts.dismiss(toast);
    toast.action?.run();
  }
}
