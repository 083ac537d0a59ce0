import { Clipboard } from '@angular/cdk/clipboard';
import { Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice, Toasts } from '@lemonmart/ui';
import type { PasswordLink } from '#contracts/people';
import { LocalTime } from '../local-time';

/** A new password link. The server keeps only its hash, so it cannot be shown again. */
@Component({
  selector: 'lm-one-time-link',
  imports: [LocalTime, MatButton, Notice],
  template: `
    <lm-notice>
      Whoever opens this link sets the password, so pass it on privately. It works once, until
      {{ link().expiresAt | localTime }}.
      <input #box readonly aria-label="One-time link" [value]="link().url" (focus)="box.select()" />
      <button matButton="outlined" type="button" (click)="copy()">Copy link</button>
    </lm-notice>
  `,
  styles: `
    input {
      box-sizing: border-box;
      width: 100%;
      margin-block-start: 0.5rem;
      padding: 0.5rem;
      border: 1px solid var(--mat-sys-outline);
      border-radius: var(--mat-sys-corner-extra-small);
      background: var(--mat-sys-surface);
      color: var(--mat-sys-on-surface);
      font: inherit;
    }
  `,
})
export class OneTimeLink {
  readonly link = input.required<PasswordLink>();

  readonly #clipboard = inject(Clipboard);
  readonly #toasts = inject(Toasts);

  protected copy(): void {
    const copied = this.#clipboard.copy(this.link().url);
    this.#toasts.show(copied ? 'The link is copied.' : 'Select the link and copy it by hand.');
  }
}
