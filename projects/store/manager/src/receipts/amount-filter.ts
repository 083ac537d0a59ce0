import { Component, input, linkedSignal, output } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatError, MatFormField, MatInput, MatLabel } from '@angular/material/input';
import { DecimalInput } from '@lemonmart/store-ui';
import { FieldError } from '@lemonmart/ui';

/** A receipt's exact total. It is typed as money, and reported in minor units as the URL holds it. */
@Component({
  selector: 'lm-amount-filter',
  imports: [DecimalInput, FieldError, FormField, MatError, MatFormField, MatInput, MatLabel],
  template: `
    <mat-form-field subscriptSizing="dynamic">
      <mat-label>Amount</mat-label>
      <input matInput lmDecimal="money" [formField]="amount" (change)="report()" />
      <mat-error [lmFieldError]="amount" />
    </mat-form-field>
  `,
  styles: 'mat-form-field { width: 100%; }',
})
export class AmountFilter {
  readonly total = input.required<string>();
  readonly totalChange = output<string>();

  protected readonly amount = form(
    linkedSignal(() => (this.total() ? Number(this.total()) : null)),
  );

  protected report(): void {
    const field = this.amount();
    field.markAsTouched();
    if (field.valid()) this.totalChange.emit(String(field.value() ?? ''));
  }
}
