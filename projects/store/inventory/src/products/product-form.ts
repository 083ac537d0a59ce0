import { Component, computed, inject, input, output, signal } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { DecimalInput, RatePipe, Store } from '@lemonmart/store-ui';
import {
  ConflictNotice,
  describeError,
  DraftNotice,
  draftOf,
  FieldError,
  Notice,
  problemOf,
  submitForm,
} from '@lemonmart/ui';
import type { Product } from '#store/contracts/catalog';
import { allCategories } from '../categories/category-api';
import { conflictLabels } from './conflict-labels';
import { ProductApi } from './product-api';
import { editOf, modelOf, productRules } from './product-model';

/** Creates or edits a product. What is typed is kept as a draft until it is saved. */
@Component({
  selector: 'lm-product-form',
  imports: [
    ConflictNotice,
    DecimalInput,
    DraftNotice,
    FieldError,
    FormField,
    MatButton,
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

  readonly #api = inject(ProductApi);
  protected readonly store = inject(Store);
  protected readonly categories = allCategories();

  protected readonly draft = draftOf({
    record: () => `inventory/product/${this.product()?.id ?? 'new'}`,
    format: 1,
    saved: () => modelOf(this.product(), this.store.settings().defaultTaxRateId),
  });
  protected readonly form = form(this.draft.model, productRules);
  protected readonly weighed = computed(() => this.draft.model().soldBy === 'weight');
  protected readonly failure = signal('');
  protected readonly conflictLabels = computed(() => {
    const product = this.product();
    return product ? conflictLabels(product, this.store.settings()) : {};
  });

  readonly changed = this.draft.changed;

  protected async save(): Promise<void> {
    this.failure.set('');
    await submitForm(this.form, {
      send: async (model) => {
        const product = await this.#api.save(this.product()?.id, editOf(model));
        this.discard();
        this.saved.emit(product);
      },
      onFailure: (error) => {
        const problem = problemOf(error);
        if (problem?.code === 'conflict') this.overtaken.emit(problem['current'] as Product);
        else this.failure.set(describeError(error));
      },
    });
  }

  protected discard(): void {
    this.draft.discard();
    this.form().reset();
    this.failure.set('');
  }
}
