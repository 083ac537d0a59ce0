import { inject, Pipe } from '@angular/core';
import type { PipeTransform } from '@angular/core';
import { Store } from '../settings/store';

const STYLES = {
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
  date: { dateStyle: 'medium' },
  time: { timeStyle: 'short' },
  dayMonth: { day: 'numeric', month: 'short' },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

const formats = new Map<string, Intl.DateTimeFormat>();

/**
 * An instant on the store's clock, or a store day such as `2026-03-29` as that date. Pass the time
 * zone of a sale or a till, so that it stays on the day that it was counted under.
 */
@Pipe({ name: 'storeDate', pure: false })
export class StoreDatePipe implements PipeTransform {
  readonly #store = inject(Store);

  transform(
    value: string | null | undefined,
    style?: keyof typeof STYLES,
    ownZone?: string,
  ): string {
    if (!value) return '';
    const { locale, timeZone: storeZone } = this.#store.settings();
    // A bare date parses as midnight UTC, which west of Greenwich is the day before.
    const isDay = !value.includes('T');
    const timeZone = isDay ? 'UTC' : (ownZone ?? storeZone);
    style ??= isDay ? 'date' : 'dateTime';
    const key = `${locale} ${timeZone} ${style}`;
    const format =
      formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone });
    formats.set(key, format);
    return format.format(new Date(value));
  }
}
