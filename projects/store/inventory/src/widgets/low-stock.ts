import { Component, inject, resource } from '@angular/core';
import { RouterLink } from '@angular/router';
import { QuantityPipe, Store } from '@lemonmart/store-ui';
import { injectApi, Loaded } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';

/** What is at or below its reorder level now, the emptiest first. For other remotes' pages. */
@Component({
  selector: 'lm-low-stock',
  imports: [Loaded, QuantityPipe, RouterLink],
  template: `
    <section class="panel" aria-labelledby="lm-low-stock">
      <h2 id="lm-low-stock">Low stock</h2>
      <ng-container *lmLoaded="settings">
        <ng-container *lmLoaded="products; let page; empty: 'Nothing needs reordering.'">
          <table aria-labelledby="lm-low-stock">
            <thead>
              <tr>
                <th scope="col">Product</th>
                <th scope="col" class="number">In stock</th>
              </tr>
            </thead>
            <tbody>
              @for (product of page.items; track product.id) {
                <tr>
                  <th scope="row" class="text">
                    <a [routerLink]="['/inventory/products', product.id]">{{ product.name }}</a>
                  </th>
                  <td class="number">
                    @if (product.onHand <= 0) {
                      <span class="tag warning">Out</span>
                    }
                    {{ product.onHand | quantity: product.soldBy }}
                  </td>
                </tr>
              }
            </tbody>
          </table>
          <p>
            <a routerLink="/inventory/products" [queryParams]="{ stock: 'reorder' }">
              {{ page.total }} to reorder, in Inventory
            </a>
          </p>
        </ng-container>
      </ng-container>
    </section>
  `,
  styleUrls: [
    '../../../../platform/ui/styles/panel.css',
    '../../../../platform/ui/styles/table.css',
  ],
  styles:
    ':host { display: grid; } th, td { padding: 0.5rem 0; } p { margin-block-end: 0; } a { color: var(--mat-sys-primary); }',
})
export class LowStock {
  readonly #store = inject(Store);
  // No route's resolver runs for a widget.
  protected readonly settings = resource({ loader: () => this.#store.load() });
  protected readonly products = injectApi<StoreApi>().resource('/products', () => ({
    query: { stock: 'reorder', sort: 'stock', pageSize: 8 },
  }));
}
