import { Component, computed, input } from '@angular/core';
import { MoneyPipe, QuantityPipe } from '@lemonmart/store-ui';
import type { SalesReport } from '#store/contracts/sales';
import { ChartPanel } from './chart-panel';

/** The products that took the most money, as bars. */
@Component({
  selector: 'lm-top-products',
  imports: [ChartPanel, MoneyPipe, QuantityPipe],
  template: `
    @let products = report().topProducts;
    <lm-chart-panel #panel heading="Top products" [empty]="products.length === 0">
      @if (panel.asTable()) {
        <table aria-label="Top products">
          <thead>
            <tr>
              <th scope="col">Product</th>
              <th scope="col" class="number">Sold</th>
              <th scope="col" class="number">Sales</th>
            </tr>
          </thead>
          <tbody>
            @for (product of products; track product.productId) {
              <tr>
                <th scope="row" class="text">{{ product.name }}</th>
                <td class="number">{{ product.quantity | quantity: product.unit }}</td>
                <td class="number">{{ product.sales | money: report() }}</td>
              </tr>
            }
          </tbody>
        </table>
      } @else {
        <ol>
          @for (product of products; track product.productId) {
            <li>
              <span class="text">{{ product.name }}</span>
              <span class="number">{{ product.sales | money: report() }}</span>
              <span class="bar" [style.width.%]="(100 * product.sales) / highest()"></span>
            </li>
          }
        </ol>
      }
    </lm-chart-panel>
  `,
  styleUrl: '../../../../platform/ui/styles/table.css',
  styles: `
    ol {
      margin: 0;
      padding: 0;
      font: var(--mat-sys-body-medium);
    }
    li {
      display: grid;
      grid-template-columns: 1fr auto;
      gap: 0.125rem 1rem;
      margin-block-end: 0.625rem;
    }
    .bar {
      grid-column: 1 / -1;
      height: 0.5rem;
      border-radius: 0 4px 4px 0;
      background: var(--mat-sys-primary);
      forced-color-adjust: none;
      print-color-adjust: exact;
    }
  `,
})
export class TopProducts {
  readonly report = input.required<SalesReport>();

  protected readonly highest = computed(() =>
    Math.max(1, ...this.report().topProducts.map(({ sales }) => sales)),
  );
}
