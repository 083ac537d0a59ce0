import { Component, computed } from '@angular/core';
import {
  ChoiceFilter,
  DAY_PATTERN,
  DayRange,
  injectApi,
  listState,
  Loaded,
  PageHeader,
  Pager,
  SearchField,
} from '@lemonmart/ui';
import type { PlatformApi } from '#contracts/api';
import { LocalTime } from '../local-time';

/** Who did what and when, newest first. */
@Component({
  selector: 'lm-audit-log',
  imports: [ChoiceFilter, DayRange, Loaded, LocalTime, PageHeader, Pager, SearchField],
  templateUrl: './audit-log.html',
  styleUrls: ['../../../ui/styles/filters.css', '../../../ui/styles/table.css'],
  styles: '.when { width: 6.5rem; } .who { width: 20%; }',
})
export class AuditLog {
  readonly #api = injectApi<PlatformApi>();
  readonly #actions = this.#api.resource('/audit/actions');

  protected readonly timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  protected readonly actions = computed(() =>
    (this.#actions.hasValue() ? this.#actions.value().actions : []).map((id) => ({
      id,
      name: this.nameOf(id),
    })),
  );
  protected readonly list = listState(
    { search: '', action: '', from: '', to: '' },
    { action: /^[\w.-]{1,64}$/, from: DAY_PATTERN, to: DAY_PATTERN },
  );
  protected readonly events = this.#api.resource('/audit', () => {
    const { from, to, ...query } = this.list.query();
    return { query: { ...query, from: from && dayStart(from), before: to && dayStart(to, 1) } };
  });

  /** `user.signed-in` reads as "User signed in", so a new kind of event needs no change here. */
  protected nameOf(action: string): string {
    return action.charAt(0).toUpperCase() + action.slice(1).replace(/[.-]/g, ' ');
  }
}

/** The instant at which a day begins here. Days are not all 24 hours long, so they are counted. */
function dayStart(day: string, daysLater = 0): string {
  const date = new Date(`${day}T12:00`);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysLater).toISOString();
}
