import { httpResource } from '@angular/common/http';
import { Component, computed, inject } from '@angular/core';
import { Store, StoreDatePipe } from '@lemonmart/store-ui';
import { listState, Loaded, PageHeader, Pager, SearchField } from '@lemonmart/ui';
import type { AuditActions, AuditEvent } from '#contracts/audit';
import type { Page } from '#contracts/http';
import { addDays } from '#store/contracts/pricing';
import { ChoiceFilter } from '../filters/choice-filter';
import { DAY, DayRange } from '../filters/day-range';
import { dayStart } from './day-start';

/** Who did what and when, newest first. */
@Component({
  selector: 'lm-audit-log',
  imports: [ChoiceFilter, DayRange, Loaded, PageHeader, Pager, SearchField, StoreDatePipe],
  templateUrl: './audit-log.html',
  styleUrls: [
    '../../../../platform/ui/styles/filters.css',
    '../../../../platform/ui/styles/table.css',
  ],
  styles: '.when { width: 6.5rem; } .who { width: 20%; }',
})
export class AuditLog {
  readonly #store = inject(Store);
  readonly #actions = httpResource<AuditActions>(() => '/api/v1/audit/actions');

  protected readonly actions = computed(() =>
    (this.#actions.hasValue() ? this.#actions.value().actions : []).map((id) => ({
      id,
      name: this.nameOf(id),
    })),
  );
  protected readonly list = listState(
    { search: '', action: '', from: '', to: '' },
    { action: /^[\w.-]{1,64}$/, from: DAY, to: DAY },
  );
  protected readonly events = httpResource<Page<AuditEvent>>(() => {
    const { search, action, from, to, page, pageSize } = this.list.value();
    const { timeZone } = this.#store.settings();
    const params = {
      page,
      pageSize,
      ...(search && { search }),
      ...(action && { action }),
      ...(from && { from: dayStart(from, timeZone) }),
      ...(to && { before: dayStart(addDays(to, 1), timeZone) }),
    };
    return { url: '/api/v1/audit', params };
  });

  /** `user.signed-in` reads as "User signed in", so a new kind of event needs no change here. */
  protected nameOf(action: string): string {
    return action.charAt(0).toUpperCase() + action.slice(1).replace(/[.-]/g, ' ');
  }
}
