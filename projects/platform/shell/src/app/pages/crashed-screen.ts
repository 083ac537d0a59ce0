import { Component, computed, effect, inject, input } from '@angular/core';
import { messageOf } from '../config/message-of';
import { REMOTE } from '../remotes/remote';
import { FailureNotice } from './failure-notice';

/** Stands in for a screen that threw while it was being drawn. */
@Component({
  selector: 'lm-crashed-screen',
  imports: [FailureNotice],
  template: `<lm-failure-notice heading="{{ subject }} could not be shown" [reason]="reason()" />`,
})
export class CrashedScreen {
  readonly error = input<unknown>();

  readonly #remote = inject(REMOTE, { optional: true });
  protected readonly subject = this.#remote?.manifest.title ?? 'This page';
  protected readonly reason = computed(() => messageOf(this.error()));

  constructor() {
    effect(() => void this.#remote?.recordFailure(this.error()));
  }
}
