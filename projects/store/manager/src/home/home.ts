import { Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import {
  DAY_PATTERN,
  DayRange,
  type Days,
  injectApi,
  listState,
  Loaded,
  Notice,
  PageHeader,
} from '@lemonmart/ui';
import { Slot } from '@lemonmart/ui/host';
import type { StoreApi } from '#store/contracts/api';
import { reportPeriodFault } from '#store/contracts/sales';
import { isSetUp } from '#store/contracts/settings';
import { DailySales } from './daily-sales';
import { daysOf, PERIODS } from './period';
import { TopProducts } from './top-products';

/** The store's figures for a period, and the widgets that other remotes offer. */
@Component({
  selector: 'lm-home',
  imports: [
    DailySales,
    DayRange,
    Loaded,
    MatButton,
    MoneyPipe,
    Notice,
    PageHeader,
    RouterLink,
    Slot,
    TopProducts,
  ],
  templateUrl: './home.html',
  styleUrls: ['../../../../platform/ui/styles/filters.css', './home.css'],
})
export class Home {
  readonly #api = injectApi<StoreApi>();

  protected readonly store = inject(Store);
  protected readonly isSetUp = computed(() => isSetUp(this.store.settings()));
  protected readonly periods = PERIODS;
  protected readonly list = listState(
    { period: 'week', from: '', to: '' },
    { period: PERIODS.map(({ id }) => id), from: DAY_PATTERN, to: DAY_PATTERN },
  );

  /** A named period stays a name in the URL, so that a bookmark moves on with the calendar. */
  protected readonly period = computed(() => {
    const { period, from, to } = this.list.value();
    return from && to ? undefined : period;
  });
  protected readonly days = computed((): Days => {
    const { from, to } = this.list.value();
    const period = this.period();
    return period ? daysOf(period, this.store.today()) : { from, to };
  });
  protected readonly periodFault = computed(() => reportPeriodFault(this.days()));

  protected readonly report = this.#api.resource('/reports/sales', () =>
    this.periodFault() ? undefined : { query: this.days() },
  );

  protected count(count: number, noun: string): string {
    return `${count.toLocaleString(this.store.settings().locale)} ${noun}${count === 1 ? '' : 's'}`;
  }
}
