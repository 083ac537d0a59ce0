import { Component, computed, inject, input } from '@angular/core';
import { describeFailure } from '../remotes/failures';
import { REMOTE } from '../remotes/remote';
import { FailureNotice } from '../remotes/failure-notice';

/** Stands in for a screen that threw while it was being drawn. */
@Component({
  selector: 'lm-crashed-screen',
  imports: [FailureNotice],
  template: `<lm-failure-notice heading="{{ subject }} could not be shown" [reason]="reason()" />`,
})
export class CrashedScreen {
  readonly error = input<unknown>();

  protected readonly subject = inject(REMOTE, { optional: true })?.manifest.title ?? 'This page';
  protected readonly reason = computed(() => describeFailure(this.error()));
}
