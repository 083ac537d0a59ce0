import { Component, computed, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from '../page/notice';
import type { Draft } from './draft';

/** Says that someone else has saved the record that is being edited, and offers both ways on. */
@Component({
  selector: 'lm-conflict-notice',
  imports: [MatButton, Notice],
  template: `
    @if (draft().changedByOthers().length > 0) {
      <lm-notice kind="error">
        Someone else changed {{ what() }} while you were editing, so your changes are not saved. You
        can add yours to theirs, check the result and save again.
        <button matButton="outlined" type="button" (click)="draft().rebase(); settled.emit()">
          Add my changes
        </button>
        <button matButton type="button" (click)="draft().discard(); settled.emit()">
          Discard my changes
        </button>
      </lm-notice>
    }
  `,
})
export class ConflictNotice {
  readonly draft = input.required<Pick<Draft<unknown>, 'changedByOthers' | 'rebase' | 'discard'>>();
  /** What to call the model's members, as in `{ price: 'the price' }`. */
  readonly labels = input<Readonly<Record<string, string>>>({});
  readonly settled = output();

  protected readonly what = computed(() => {
    const names = this.draft()
      .changedByOthers()
      .flatMap((member) => this.labels()[member] ?? []);
    return new Intl.ListFormat('en').format(new Set(names)) || 'this';
  });
}
