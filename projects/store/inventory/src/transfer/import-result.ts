import { Component, computed, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from '@lemonmart/ui';
import type { DecimalMark, ImportReport } from '#store/contracts/catalog';

/** An import's errors, or its preview, or what it did. */
@Component({
  selector: 'lm-import-result',
  imports: [MatButton, Notice],
  templateUrl: './import-result.html',
  styleUrl: '../../../../platform/ui/styles/table.css',
  styles:
    'ul { padding-inline-start: 1.25rem; } td, th { vertical-align: baseline; } .product { width: 35%; } .tag { white-space: nowrap; }',
})
export class ImportResult {
  readonly report = input.required<ImportReport>();
  readonly confirmed = output();
  readonly decimalChosen = output<DecimalMark>();

  protected readonly changing = computed(() => this.report().created + this.report().updated);
  protected readonly isAmbiguous = computed(() =>
    this.report().errors.some((error) => error.code === 'ambiguous-number'),
  );

  protected readonly counts = computed(() => {
    const { created, updated, unchanged } = this.report();
    return `${created.toLocaleString()} new, ${updated.toLocaleString()} changed, ${unchanged.toLocaleString()} unchanged.`;
  });

  protected counted(count: number, noun: string): string {
    return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
  }
}
