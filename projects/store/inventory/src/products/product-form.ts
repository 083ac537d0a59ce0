import { Component, computed, inject, input, output, signal } from '@angular/core';
import { FormField, FormRoot } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { DecimalInput, RatePipe, Store } from '@lemonmart/store-ui';
import {
  ConflictNotice,
  DraftNotice,
  draftOf,
  FieldError,
  injectApi,
  Notice,
  submittableForm,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Product, ProductEdit } from '#store/contracts/catalog';
import { allCategories } from '../categories/category-api';
import { conflictLabels, editOf, modelOf, productRules } from './product-model';

/** Creates or edits a product. What is typed is kept as a draft until it is saved. */
@Component({
  selector: 'lm-product-form',
  imports: [
    ConflictNotice,
    DecimalInput,
    DraftNotice,
    FieldError,
    FormField,
    FormRoot,
    MatButton,
    MatCheckbox,
    MatInputModule,
    Notice,
    RatePipe,
  ],
  templateUrl: './product-form.html',
  styleUrl: './product-form.css',
})
export class ProductForm {
  /** Absent for a new product. */
  readonly product = input<Product>();
  readonly saved = output<Product>();
  /** Someone else's newer version, found while saving. */
  readonly overtaken = output<Product>();

  readonly #api = injectApi<StoreApi>();
  protected readonly store = inject(Store);
  protected readonly categories = allCategories();

  protected readonly draft = draftOf({
    record: () => `inventory/product/${this.product()?.id ?? 'new'}`,
    format: 1,
    added: ['openPrice'],
    saved: () => modelOf(this.product(), this.store.settings().defaultTaxRateId),
  });
  protected readonly failure = signal('');
  protected readonly form = submittableForm(this.draft.model, productRules, {
    send: (model) => this.#save(editOf(model)),
    failure: this.failure,
    onConflict: (current) => this.overtaken.emit(current as Product),
  });
  protected readonly weighed = computed(() => this.draft.model().soldBy === 'weight');
  protected readonly conflictLabels = computed(() => {
    const product = this.product();
    return product ? conflictLabels(product, this.store.settings()) : {};
  });

  readonly changed = this.draft.changed;

  protected discard(): void {
    this.draft.discard();
    this.form().reset();
    this.failure.set('');
  }

  async #save(body: ProductEdit): Promise<void> {
    const id = this.product()?.id;
    const product = await (id === undefined
      ? this.#api.post('/products', { body })
      : this.#api.put('/products/{id}', { path: { id }, body }));
    this.discard();
    this.saved.emit(product);
  }
}
