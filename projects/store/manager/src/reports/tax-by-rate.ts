import { Component, computed, input } from '@angular/core';
import { MoneyPipe, RatePipe } from '@lemonmart/store-ui';
import { sum } from '#store/contracts/pricing';
import type { TaxReport } from '#store/contracts/sales';

@Component({
  selector: 'lm-tax-by-rate',
  imports: [MoneyPipe, RatePipe],
  template: `
    @for (section of sections(); track section.name) {
      <h3>{{ section.name }}</h3>
      <div class="table-frame">
        <table class="amounts" [attr.aria-label]="section.name">
          <thead>
            <tr>
              <th scope="col">Rate</th>
              <th scope="col" class="number">Before tax</th>
              <th scope="col" class="number">Tax</th>
              <th scope="col" class="number">With tax</th>
            </tr>
          </thead>
          <tbody>
            @for (row of section.rows; track row.rate) {
              <tr>
                <th scope="row">{{ row.rate | rate }}</th>
                <td class="number">{{ row.net | money: report() }}</td>
                <td class="number">{{ row.tax | money: report() }}</td>
                <td class="number">{{ row.net + row.tax | money: report() }}</td>
              </tr>
            }
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">Total</th>
              <td class="number">{{ section.net | money: report() }}</td>
              <td class="number">{{ section.tax | money: report() }}</td>
              <td class="number">{{ section.net + section.tax | money: report() }}</td>
            </tr>
          </tfoot>
        </table>
      </div>
    } @empty {
      <p>Nothing was sold or refunded.</p>
    }
  `,
  styleUrls: ['../../../../platform/ui/styles/table.css', './amounts-table.css'],
})
export class TaxByRate {
  readonly report = input.required<TaxReport>();

  protected readonly sections = computed(() =>
    [
      { name: 'Sales less refunds', sales: 1, refunds: -1 },
      { name: 'Sales', sales: 1, refunds: 0 },
      { name: 'Refunds', sales: 0, refunds: 1 },
    ]
      .map(({ name, sales, refunds }) => {
        const rows = this.report().rates.map((figures) => ({
          rate: figures.rate,
          net: figures.salesNet * sales + figures.refundsNet * refunds,
          tax: figures.salesTax * sales + figures.refundsTax * refunds,
        }));
        return {
          name,
          rows,
          net: sum(rows.map(({ net }) => net)),
          tax: sum(rows.map(({ tax }) => tax)),
        };
      })
      .filter(({ rows }) => rows.length > 0),
  );
}
