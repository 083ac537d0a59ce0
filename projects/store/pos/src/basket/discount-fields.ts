import { Component, inject, input } from '@angular/core';
import { validate } from '@angular/forms/signals';
import type { FieldTree, SchemaPathTree } from '@angular/forms/signals';
import { MatSuffix } from '@angular/material/input';
import { AuthService } from '@lemonmart/auth';
import { RatePipe, Store } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { HUNDRED_PERCENT } from '#store/contracts/pricing';
import type { Discount } from '#store/contracts/pricing';
import { FIELD_PARTS } from '../dialogs/dialog-parts';

export interface DiscountEntry {
  percent: number | null;
  amount: number | null;
}

export function toEntry(discount: Discount | undefined): DiscountEntry {
  return { percent: null, amount: null, ...(discount && { [discount.kind]: discount.value }) };
}

export function toDiscount({ percent, amount }: DiscountEntry): Discount | undefined {
  if (percent) return { kind: 'percent', value: percent };
  return amount ? { kind: 'amount', value: amount } : undefined;
}

/**
 * The rules of a discount, whether on a line or on the sale.
 * @param base What the discount is taken from.
 */
export function discountRules(path: SchemaPathTree<DiscountEntry>, base: () => number): void {
  for (const kind of ['percent', 'amount'] as const) {
    satisfies(path[kind], (value) => {
      if (!value) return undefined;
      if (value < 0) return 'Enter what to take off, without a minus.';
      return value > (kind === 'percent' ? HUNDRED_PERCENT : base())
        ? 'That is more than the price.'
        : undefined;
    });
  }
  validate(path.amount, ({ value, valueOf }) =>
    value() && valueOf(path.percent)
      ? { kind: 'both', message: 'Give a percentage or an amount, not both.' }
      : undefined,
  );
}

@Component({
  selector: 'lm-discount-fields',
  imports: [FIELD_PARTS, MatSuffix, RatePipe],
  template: `
    <mat-form-field>
      <mat-label>Percent off</mat-label>
      <input matInput lmDecimal="percent" [formField]="entry().percent" />
      <span matTextSuffix>%</span>
      <mat-error [lmFieldError]="entry().percent" />
    </mat-form-field>
    <mat-form-field>
      <mat-label>Amount off</mat-label>
      <input matInput lmDecimal="money" [formField]="entry().amount" />
      <span matTextSuffix>{{ store.currencySymbol() }}</span>
      <mat-error [lmFieldError]="entry().amount" />
    </mat-form-field>
    @if (!auth.can('sales:override')) {
      <p>
        You may give up to {{ store.settings().cashierDiscountLimit | rate }}. A manager approves
        more.
      </p>
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 0.5rem 0.75rem;
      padding-top: 0.5rem;
    }
    p {
      grid-column: 1 / -1;
      margin: 0;
    }
  `,
})
export class DiscountFields {
  readonly entry = input.required<FieldTree<DiscountEntry>>();

  protected readonly auth = inject(AuthService);
  protected readonly store = inject(Store);
}
