import { Component, input } from '@angular/core';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import type { EndOfDayReport } from '#store/contracts/sales';
import { TillResult } from '../tills/till-result';

@Component({
  selector: 'lm-end-of-day',
  imports: [MoneyPipe, StoreDatePipe, TillResult],
  templateUrl: './end-of-day.html',
  styleUrls: ['../../../../platform/ui/styles/table.css', './amounts-table.css'],
})
export class EndOfDay {
  readonly report = input.required<EndOfDayReport>();

  protected readonly figures = [
    { key: 'total', label: 'Total' },
    { key: 'tax', label: 'Of which tax' },
    { key: 'rounding', label: 'Cash rounding' },
    { key: 'cash', label: 'Cash' },
    { key: 'card', label: 'Card' },
  ] as const;
}
