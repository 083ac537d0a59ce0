import { Component, computed, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from '@lemonmart/ui';
import type { ImportChoices, ImportReport } from '#store/contracts/catalog';
import { ImportPreview } from './import-preview';

/** An import's errors, or a summary of what it would do or did. */
@Component({
  selector: 'lm-import-result',
  imports: [ImportPreview, MatButton, Notice],
  templateUrl: './import-result.html',
  styleUrls: ['../../../../platform/ui/styles/table.css', './import-tables.css'],
})
export class ImportResult {
  readonly report = input.required<ImportReport>();
  /** The choices have changed since the report was made. */
  readonly isOutdated = input(false);
  readonly confirmed = output();
  /** Asks for another check, with these choices too. */
  readonly chosen = output<ImportChoices>();
  readonly badRowsWanted = output();

  protected readonly changing = computed(() => this.report().created + this.report().updated);
  protected readonly errorCodes = computed(
    () => new Set(this.report().errors.map(({ code }) => code)),
  );
  protected readonly notes = computed(() => {
    const { notes, taxWarning } = this.report();
    return notes.filter((note) => note !== taxWarning);
  });

  protected readonly counts = computed(() => {
    const { created, updated, unchanged, skipped } = this.report();
    return `${created.toLocaleString()} new, ${updated.toLocaleString()} changed, ${unchanged.toLocaleString()} unchanged${skipped > 0 ? `, ${this.counted(skipped, 'row')} skipped` : ''}.`;
  });

  protected counted(count: number, noun: string): string {
    return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
  }
}
