import { Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { injectApi, listState, Loaded, PageHeader, Pager } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';

@Component({
  selector: 'lm-own-receipts',
  imports: [Loaded, MoneyPipe, PageHeader, Pager, RouterLink, StoreDatePipe],
  template: `
    <lm-page-header heading="My receipts" summary="Open one to print it again." />
    <div *lmLoaded="sales; let page; empty: 'You have not made a sale yet.'">
      <table>
        <thead>
          <tr>
            <th scope="col">Receipt</th>
            <th scope="col">Sold</th>
            <th scope="col" class="number">Total</th>
          </tr>
        </thead>
        <tbody>
          @for (sale of page.items; track sale.id) {
            <tr>
              <td>
                <a [routerLink]="sale.id">Receipt {{ sale.number }}</a>
              </td>
              <td>{{ sale.soldAt | storeDate: 'dateTime' : sale.timeZone }}</td>
              <td class="number">{{ sale.total | money: sale }}</td>
            </tr>
          }
        </tbody>
      </table>
      <lm-pager [page]="page" (turn)="list.set($event)" />
    </div>
  `,
  styleUrl: '../../../../platform/ui/styles/table.css',
  styles: ':host { display: block; max-width: 48rem; }',
})
export class OwnReceipts {
  protected readonly list = listState({});
  protected readonly sales = injectApi<StoreApi>().resource('/own-sales', () => ({
    query: this.list.query(),
  }));
}
