import { afterNextRender, Component, inject, Injector, input } from '@angular/core';
import { type FieldTree, FormField } from '@angular/forms/signals';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatInputModule } from '@angular/material/input';
import { DecimalInput } from '@lemonmart/store-ui';
import { FieldError } from '@lemonmart/ui';
import type { SettingsModel } from './settings-model';

const MOST_RATES = 20;

/** The list of tax rates within the settings form. */
@Component({
  selector: 'lm-tax-rates',
  imports: [DecimalInput, FieldError, FormField, MatButton, MatIcon, MatIconButton, MatInputModule],
  template: `
    @for (rate of rates()().value(); track rate.id) {
      @let tax = rates()[$index]!;
      <div class="rate" role="group" [attr.aria-label]="'Tax rate ' + ($index + 1)">
        <mat-form-field>
          <mat-label>Name</mat-label>
          <input matInput autocomplete="off" [formField]="tax.name" />
          <mat-error [lmFieldError]="tax.name" />
        </mat-form-field>
        <mat-form-field>
          <mat-label>Rate, %</mat-label>
          <input matInput lmDecimal="percent" [formField]="tax.rate" />
          <mat-error [lmFieldError]="tax.rate" />
        </mat-form-field>
        <button
          matIconButton
          type="button"
          [disabled]="rate.id === defaultId()"
          [attr.aria-label]="'Remove ' + (rate.name || 'this rate')"
          (click)="remove($index)"
        >
          <mat-icon>delete</mat-icon>
        </button>
      </div>
    }
    @if (rates().length < mostRates) {
      <button matButton type="button" (click)="add()"><mat-icon>add</mat-icon>Add a rate</button>
    }
  `,
  styles: `
    :host {
      display: block;
      margin-block-end: 1.25rem;
    }
    .rate {
      display: grid;
      grid-template-columns: minmax(0, 1fr) minmax(6.5rem, 25%) auto;
      gap: 0.5rem;
    }
    .rate button {
      margin-block-start: 0.5rem;
    }
  `,
})
export class TaxRates {
  readonly rates = input.required<FieldTree<SettingsModel['taxRates']>>();
  /** The default rate cannot be removed, which also keeps the list from becoming empty. */
  readonly defaultId = input.required<string>();

  readonly #injector = inject(Injector);
  protected readonly mostRates = MOST_RATES;

  protected add(): void {
    this.rates()().value.update((rates) => [
      ...rates,
      { id: crypto.randomUUID(), name: '', rate: null },
    ]);
    this.#focus(this.rates().length - 1);
  }

  protected remove(index: number): void {
    this.rates()().value.update((rates) => rates.toSpliced(index, 1));
    this.#focus(Math.max(0, index - 1));
  }

  #focus(index: number): void {
    afterNextRender(() => this.rates()[index]?.name().focusBoundControl(), {
      injector: this.#injector,
    });
  }
}
