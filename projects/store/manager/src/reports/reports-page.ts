import { Component, computed, DOCUMENT, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Store } from '@lemonmart/store-ui';
import {
  DAY_PATTERN,
  DayRange,
  describeError,
  injectApi,
  listState,
  Loaded,
  Notice,
  PageHeader,
  saveFile,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { reportPeriodFault } from '#store/contracts/sales';
import { EndOfDay } from './end-of-day';
import { ReportSheet } from './report-sheet';
import { TaxByRate } from './tax-by-rate';

const REPORTS = [
  { id: 'end-of-day', name: 'End of day' },
  { id: 'tax', name: 'Tax' },
] as const;

/** The reports that a shop files, for any period. */
@Component({
  selector: 'lm-reports-page',
  imports: [DayRange, EndOfDay, Loaded, MatButton, Notice, PageHeader, ReportSheet, TaxByRate],
  template: `
    <lm-page-header heading="Reports">
      <button matButton="outlined" type="button" [disabled]="!!periodFault()" (click)="export()">
        Export CSV
      </button>
      <button matButton="filled" type="button" [disabled]="!!periodFault()" (click)="print()">
        Print
      </button>
    </lm-page-header>
    <div class="filters">
      <div class="kinds" role="group" aria-label="Report">
        @for (choice of reports; track choice.id) {
          <button
            type="button"
            [matButton]="choice.id === kind() ? 'tonal' : 'text'"
            [attr.aria-pressed]="choice.id === kind()"
            (click)="list.set({ report: choice.id })"
          >
            {{ choice.name }}
          </button>
        }
      </div>
      <lm-day-range [days]="days()" (daysChange)="list.set($event)" />
    </div>
    @if (periodFault()) {
      <lm-notice kind="error">{{ periodFault() }}</lm-notice>
    } @else if (kind() === 'tax') {
      <lm-report-sheet *lmLoaded="tax; let report" heading="Tax by rate" [days]="report">
        <lm-tax-by-rate [report]="report" />
      </lm-report-sheet>
    } @else {
      <lm-report-sheet *lmLoaded="endOfDay; let report" heading="End of day" [days]="report">
        <lm-end-of-day [report]="report" />
      </lm-report-sheet>
    }
  `,
  styleUrl: '../../../../platform/ui/styles/filters.css',
  styles: ':host { display: block; max-width: 52rem; } .kinds { grid-column: 1 / -1; }',
})
export class ReportsPage {
  readonly #api = injectApi<StoreApi>();
  readonly #document = inject(DOCUMENT);
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);

  protected readonly reports = REPORTS;
  protected readonly list = listState(
    { report: 'end-of-day', from: '', to: '' },
    { report: REPORTS.map(({ id }) => id), from: DAY_PATTERN, to: DAY_PATTERN },
  );
  protected readonly kind = computed(() =>
    this.list.value().report === 'tax' ? 'tax' : 'end-of-day',
  );
  protected readonly days = computed(() => {
    const { from, to } = this.list.value();
    return { from: from || to || this.#store.today(), to: to || this.#store.today() };
  });
  protected readonly periodFault = computed(() => reportPeriodFault(this.days()));

  protected readonly endOfDay = this.#api.resource('/reports/end-of-day', () =>
    this.kind() === 'end-of-day' && !this.periodFault() ? { query: this.days() } : undefined,
  );
  protected readonly tax = this.#api.resource('/reports/tax', () =>
    this.kind() === 'tax' && !this.periodFault() ? { query: this.days() } : undefined,
  );

  protected print(): void {
    this.#document.defaultView?.print();
  }

  protected async export(): Promise<void> {
    const [kind, query] = [this.kind(), this.days()] as const;
    try {
      const file = await this.#api.download(`/reports/${kind}/export`, {
        query: { ...query, spreadsheet: 'true' },
      });
      saveFile(file, `${kind}-${query.from}-to-${query.to}.csv`);
    } catch (error) {
      this.#toasts.show(`Nothing was exported. ${describeError(error)}`, { kind: 'error' });
    }
  }
}
