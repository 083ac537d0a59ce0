import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { describeOutcome, LostReplies } from '@lemonmart/store-ui';
import { Notice } from '@lemonmart/ui';

/** What became of each refund and cash movement whose reply was lost. */
@Component({
  selector: 'lm-lost-replies-notice',
  imports: [MatButton, Notice],
  template: `
    @for (entry of lostReplies.entries(); track entry.id) {
      <lm-notice>
        {{ describeOutcome(entry) }}
        @if (entry.recorded !== undefined) {
          <button matButton type="button" (click)="lostReplies.dismiss(entry.id)">Dismiss</button>
        }
      </lm-notice>
    }
  `,
  styles: ':host { display: contents; } lm-notice { margin: 0; }',
})
export class LostRepliesNotice {
  protected readonly lostReplies = inject(LostReplies);
  protected readonly describeOutcome = describeOutcome;
}
