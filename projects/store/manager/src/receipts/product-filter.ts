import { Component, computed, input, linkedSignal, output, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatAutocomplete, MatAutocompleteTrigger, MatOption } from '@angular/material/autocomplete';
import { MatFormField, MatHint, MatInput, MatLabel } from '@angular/material/input';
import { describeError, injectApi } from '@lemonmart/ui';
import { debounceTime } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import type { Product } from '#store/contracts/catalog';

/** Picks a product by name, SKU or barcode. Archived ones are offered too: they were once sold. */
@Component({
  selector: 'lm-product-filter',
  imports: [
    MatAutocomplete,
    MatAutocompleteTrigger,
    MatFormField,
    MatHint,
    MatInput,
    MatLabel,
    MatOption,
  ],
  template: `
    <mat-form-field subscriptSizing="dynamic">
      <mat-label>Product</mat-label>
      <input
        #box
        matInput
        maxlength="100"
        [value]="text()"
        [matAutocomplete]="panel"
        (input)="type(box.value)"
      />
      @if (hint()) {
        <mat-hint>{{ hint() }}</mat-hint>
      }
      <mat-autocomplete
        #panel
        autoActiveFirstOption
        panelWidth="18rem"
        [displayWith]="nameOf"
        (optionSelected)="pick($event.option.value)"
      >
        @for (product of matches(); track $index) {
          <mat-option [value]="product"
            >{{ product.name }}{{ product.archived ? ' (archived)' : '' }}</mat-option
          >
        }
      </mat-autocomplete>
    </mat-form-field>
  `,
  styles: 'mat-form-field { width: 100%; }',
})
export class ProductFilter {
  readonly productId = input.required<string>();
  readonly productIdChange = output<string>();

  readonly #api = injectApi<StoreApi>();
  readonly #chosen = this.#api.resource('/products/{id}', () =>
    this.productId() ? { path: { id: this.productId() } } : undefined,
  );
  protected readonly text = linkedSignal<{ id: string; name: string | undefined }, string>({
    source: () => ({
      id: this.productId(),
      name: this.#chosen.hasValue() ? this.#chosen.value().name : undefined,
    }),
    computation: ({ id, name }, previous) => (id ? (name ?? previous?.value ?? '') : ''),
  });

  readonly #typed = signal('');
  readonly #search = toSignal(toObservable(this.#typed).pipe(debounceTime(200)));
  readonly #results = (['active', 'archived'] as const).map((status) =>
    this.#api.resource('/products', () => {
      const search = this.#search();
      return search ? { query: { search, status, pageSize: 10 } } : undefined;
    }),
  );
  protected readonly matches = computed(() =>
    this.#results.flatMap((result) => (result.hasValue() ? result.value().items : [])),
  );
  protected readonly hint = computed(() => {
    const error = this.#results.find((result) => result.error())?.error();
    if (error) return describeError(error);
    const searched = this.#results.every((result) => result.hasValue());
    return searched && this.matches().length === 0 ? 'No product matches.' : '';
  });

  protected readonly nameOf = (product: Product | null): string => product?.name ?? '';

  protected type(text: string): void {
    this.text.set(text);
    this.#typed.set(text.trim());
    if (text.trim() === '' && this.productId()) this.productIdChange.emit('');
  }

  protected pick(product: Product): void {
    this.text.set(product.name);
    this.#typed.set('');
    this.productIdChange.emit(product.id);
  }
}
