import { Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { injectApi, listState, Loaded, PageHeader, Pager } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { RefusedSaleCard } from './refused-sale-card';

@Component({
  selector: 'lm-refused-sales',
  imports: [Loaded, MatButton, PageHeader, Pager, RefusedSaleCard],
  template: `
    @let waiting = list.value().status === 'waiting';
    <lm-page-header
      heading="Refused sales"
      summary="Paid for while a till was offline, and then not accepted by the server."
    >
      <button
        matButton="outlined"
        type="button"
        (click)="list.set({ status: waiting ? 'settled' : 'waiting' })"
      >
        {{ waiting ? 'Show decided' : 'Show waiting' }}
      </button>
    </lm-page-header>
    <div
      *lmLoaded="sales; let page; empty: waiting ? 'No sale is waiting.' : 'None has been decided.'"
    >
      @for (sale of page.items; track sale.id) {
        <lm-refused-sale-card [sale]="sale" (changed)="sales.reload()" />
      }
      <lm-pager [page]="page" (turn)="list.set($event)" />
    </div>
  `,
  styles: ':host { display: block; max-width: 48rem; }',
})
export class RefusedSales {
  protected readonly list = listState({ status: 'waiting' }, { status: ['waiting', 'settled'] });
  protected readonly sales = injectApi<StoreApi>().resource('/refused-sales', () => ({
    query: this.list.query(),
  }));
}
