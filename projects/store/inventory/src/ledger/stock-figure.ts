import { Component, computed, input } from '@angular/core';
import { QuantityPipe } from '@lemonmart/store-ui';
import type { Product } from '#store/contracts/catalog';
import { stockLevel } from '#store/contracts/stock';

/** A product's stock, with a word when it is low or out. */
@Component({
  selector: 'lm-stock-figure',
  imports: [QuantityPipe],
  template: `
    @if (level() !== 'ok') {
      <mark [class]="level()">{{ level() === 'out' ? 'Out' : 'Low' }}</mark>&ngsp;
    }
    <span>{{ product().onHand | quantity: product().soldBy }}</span>
  `,
  styles: `
    :host {
      display: inline-flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: end;
      gap: 0 0.5rem;
    }
    mark {
      padding: 0.125rem 0.5rem;
      border-radius: var(--mat-sys-corner-small);
      background: var(--mat-sys-tertiary-container);
      color: var(--mat-sys-on-tertiary-container);
      font: var(--mat-sys-label-medium);
    }
    .out {
      background: var(--mat-sys-error-container);
      color: var(--mat-sys-on-error-container);
    }
  `,
})
export class StockFigure {
  readonly product = input.required<Product>();

  protected readonly level = computed(() => stockLevel(this.product()));
}
