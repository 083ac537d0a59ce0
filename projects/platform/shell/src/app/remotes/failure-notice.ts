import { Component, inject, input, signal } from '@angular/core';
import { ReleaseWatcher } from './release-watcher';
import { Reopen } from './reopen';

/** Says what could not be shown and why. "Retry" looks for a newer release and opens it again. */
@Component({
  selector: 'lm-failure-notice',
  host: { class: 'lm-notice' },
  template: `
    <span class="material-icons" aria-hidden="true">cloud_off</span>
    <h1>{{ heading() }}</h1>
    <p>The rest of the app still works. If this goes on, pass the message below to its team.</p>
    @if (retrying()) {
      <p class="reason" role="status">Trying again…</p>
    } @else {
      <p class="reason" role="alert">{{ reason() }}</p>
    }
    <button
      type="button"
      class="lm-button filled"
      [attr.aria-disabled]="retrying()"
      (click)="retry()"
    >
      Retry
    </button>
  `,
  styles: `
    .reason.reason {
      padding: 12px 16px;
      border-radius: var(--mat-sys-corner-small);
      background: var(--mat-sys-surface-container);
      font: var(--mat-sys-body-medium);
      text-align: start;
    }
  `,
})
export class FailureNotice {
  readonly heading = input.required<string>();
  readonly reason = input.required<string>();

  readonly #releases = inject(ReleaseWatcher);
  readonly #reopen = inject(Reopen);
  protected readonly retrying = signal(false);

  protected async retry(): Promise<void> {
    if (this.retrying()) return;
    this.retrying.set(true);
    try {
      await this.#releases.check();
      await this.#reopen.now();
    } finally {
      this.retrying.set(false);
    }
  }
}
