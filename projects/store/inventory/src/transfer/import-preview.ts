import { Component, input } from '@angular/core';
import type { ImportReport } from '#store/contracts/catalog';

/** The first of some rows of a file, with what each would change. */
@Component({
  selector: 'lm-import-preview',
  template: `
    <h3>{{ heading() }}</h3>
    <div class="table-frame">
      <table [attr.aria-label]="heading()">
        <thead>
          <tr>
            <th scope="col" class="number wide-only">Row</th>
            <th scope="col" class="product">Product</th>
            <th scope="col">Changes</th>
          </tr>
        </thead>
        <tbody>
          @for (row of rows(); track row.row) {
            <tr>
              <td class="number wide-only">{{ row.row }}</td>
              <th scope="row" class="text">
                {{ row.name }} <small>{{ row.sku }}</small>
              </th>
              <td class="text">
                @if (row.action === 'create') {
                  <span class="tag">New</span>&ngsp;
                }
                {{ row.changes.join(' · ') }}
              </td>
            </tr>
          }
        </tbody>
      </table>
    </div>
    @if (total() > rows().length) {
      <p>These are the first {{ rows().length }} of {{ total().toLocaleString() }}.</p>
    }
  `,
  styleUrls: ['../../../../platform/ui/styles/table.css', './import-tables.css'],
})
export class ImportPreview {
  readonly heading = input.required<string>();
  readonly rows = input.required<ImportReport['preview']>();
  readonly total = input.required<number>();
}
