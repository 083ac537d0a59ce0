import { Component, computed, inject, Injector } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog, MatDialogConfig } from '@angular/material/dialog';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import {
  ChoiceFilter,
  DAY_PATTERN,
  DayRange,
  injectApi,
  listState,
  Loaded,
  Notice,
  PageHeader,
  Pager,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { periodFault } from '#store/contracts/sales';
import type { Till } from '#store/contracts/sales';
import { loadCashiers } from '../filters/cashiers';
import { TillDialog } from './till-dialog';
import { TillResult } from './till-result';

/** Each till's count against what it should have held. */
@Component({
  selector: 'lm-till-list',
  imports: [
    ChoiceFilter,
    DayRange,
    Loaded,
    MatButton,
    MoneyPipe,
    Notice,
    PageHeader,
    Pager,
    StoreDatePipe,
    TillResult,
  ],
  templateUrl: './till-list.html',
  styleUrls: [
    '../../../../platform/ui/styles/filters.css',
    '../../../../platform/ui/styles/table.css',
  ],
  styles: 'td:has(button) { padding-block: 0; }',
})
export class TillList {
  readonly #dialog = inject(MatDialog);
  readonly #injector = inject(Injector);

  protected readonly statuses = [
    { id: 'open', name: 'Open' },
    { id: 'closed', name: 'Closed' },
  ] as const;
  protected readonly cashiers = loadCashiers();
  protected readonly list = listState(
    { status: '', cashierId: '', from: '', to: '' },
    { status: this.statuses.map(({ id }) => id), from: DAY_PATTERN, to: DAY_PATTERN },
  );
  protected readonly periodFault = computed(() => periodFault(this.list.value()));
  protected readonly tills = injectApi<StoreApi>().resource('/tills', () =>
    this.periodFault() ? undefined : { query: this.list.query() },
  );

  protected show(till: Till): void {
    const autoFocus = till.closedAt ? 'button' : 'input';
    const config = { data: till, injector: this.#injector, width: '28rem', autoFocus };
    this.#dialog
      .open(TillDialog, Object.assign(new MatDialogConfig<Till>(), config))
      .afterClosed()
      .subscribe(() => {
        if (!till.closedAt) this.tills.reload();
      });
  }
}
