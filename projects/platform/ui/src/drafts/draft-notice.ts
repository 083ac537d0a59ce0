import { Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from '../page/notice';
import type { Draft } from './draft';

/** Says that a form shows a restored draft, and offers to discard it. */
@Component({
  selector: 'lm-draft-notice',
  imports: [MatButton, Notice],
  template: `
    @if (draft().restored()) {
      <lm-notice>
        Your unsaved changes were restored.
        <button matButton type="button" (click)="discard()">Discard draft</button>
      </lm-notice>
    }
  `,
})
export class DraftNotice {
  readonly draft = input.required<Pick<Draft<unknown>, 'restored' | 'discard'>>();
  readonly discarded = output();

  protected discard(): void {
    this.draft().discard();
    this.discarded.emit();
  }
}
