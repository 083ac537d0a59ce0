import { Component, input } from '@angular/core';
import { MoneyPipe } from '@lemonmart/store-ui';
import type { Till } from '#store/contracts/sales';

/** How a till's count came out, in words, since a sign alone is easily misread. */
@Component({
  selector: 'lm-till-result',
  imports: [MoneyPipe],
  template: `
    @let difference = till().difference;
    @if (difference === null) {
      Still open
    } @else if (difference === 0) {
      Balanced
    } @else if (difference < 0) {
      <strong class="short">{{ -difference | money: till() }} short</strong>
    } @else {
      <strong>{{ difference | money: till() }} over</strong>
    }
  `,
  styles:
    'strong { font-weight: 600; white-space: normal; } .short { color: var(--mat-sys-error); }',
})
export class TillResult {
  readonly till = input.required<Till>();
}
