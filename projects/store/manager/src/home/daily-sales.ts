import { Component, computed, input } from '@angular/core';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import type { SalesReport } from '#store/contracts/sales';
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

/** Round values from 0 to at least `highest`, about four steps apart. */
export function axisTicks(highest: number): number[] {
  const rough = Math.max(highest / 4, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const steps = Math.max(1, Math.ceil(highest / step));
  return Array.from({ length: steps + 1 }, (_, index) => index * step);
}
