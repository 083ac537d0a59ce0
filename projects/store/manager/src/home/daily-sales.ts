import { Component, computed, input } from '@angular/core';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import type { SalesReport } from '#store/contracts/sales';
import { axisTicks } from './axis';
import { ChartPanel } from './chart-panel';

const MOST_LABELS = 7;

/** Each day's sales and refunds as columns. */
@Component({
  selector: 'lm-daily-sales',
  imports: [ChartPanel, MoneyPipe, StoreDatePipe],
  templateUrl: './daily-sales.html',
  styleUrls: ['../../../../platform/ui/styles/table.css', './daily-sales.css'],
})
export class DailySales {
  readonly report = input.required<SalesReport>();

  protected readonly ticks = computed(() =>
    axisTicks(Math.max(...this.report().days.flatMap(({ sales, refunds }) => [sales, refunds]))),
  );
  protected readonly best = computed(() =>
    this.report().days.reduce((best, day) => (day.sales > best.sales ? day : best)),
  );
  protected readonly labelStep = computed(() => Math.ceil(this.report().days.length / MOST_LABELS));

  protected percent(amount: number): number {
    return (100 * amount) / (this.ticks().at(-1) ?? 1);
  }
}
