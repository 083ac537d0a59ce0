import { httpResource } from '@angular/common/http';
import { Component, computed } from '@angular/core';
import {
  ChoiceFilter,
  DAY_PATTERN,
  DayRange,
  listState,
  Loaded,
  PageHeader,
  Pager,
  SearchField,
} from '@lemonmart/ui';
import type { AuditActions, AuditEvent } from '#contracts/audit';
import type { Page } from '#contracts/http';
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
  readonly #actions = httpResource<AuditActions>(() => '/api/v1/audit/actions');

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
  protected readonly events = httpResource<Page<AuditEvent>>(() => {
    const { search, action, from, to, page, pageSize } = this.list.value();
    const params = {
      page,
      pageSize,
      ...(search && { search }),
      ...(action && { action }),
      ...(from && { from: dayStart(from) }),
      ...(to && { before: dayStart(to, 1) }),
    };
    return { url: '/api/v1/audit', params };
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
