import { Component, inject, input, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import type { HasUnsavedChanges } from '@lemonmart/auth';
import {
  Confirmation,
  describeError,
  injectApi,
  Loaded,
  Notice,
  PageHeader,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Product } from '#store/contracts/catalog';
import { ProductLedger } from '../ledger/product-ledger';
import { StockFigure } from '../ledger/stock-figure';
import { ProductForm } from './product-form';

/** One product's form beside its ledger or, with no id, the form for a new one. */
@Component({
  selector: 'lm-product-page',
  imports: [
    Loaded,
    MatButton,
    Notice,
    PageHeader,
    ProductForm,
    ProductLedger,
    RouterLink,
    StockFigure,
  ],
  templateUrl: './product-page.html',
  styleUrls: ['../../../../platform/ui/styles/panel.css', './product-page.css'],
})
export class ProductPage implements HasUnsavedChanges {
  readonly id = input<string>();

  readonly #api = injectApi<StoreApi>();
  readonly #confirmation = inject(Confirmation);
  readonly #toasts = inject(Toasts);
  readonly #router = inject(Router);
  readonly #route = inject(ActivatedRoute);
  private readonly form = viewChild(ProductForm);

  /** A `?id=` in the URL of a new product must not turn the form into an edit. */
  protected readonly isNew = !this.#route.snapshot.paramMap.has('id');
  protected readonly product = this.#api.resource('/products/{id}', () =>
    this.isNew ? undefined : { path: { id: this.id() ?? '' } },
  );

  hasUnsavedChanges(): boolean {
    return this.form()?.changed() ?? false;
  }

  confirmLeave(): Promise<boolean> {
    return this.#confirmation.askToLeave();
  }

  protected async added({ id, name }: Product): Promise<void> {
    this.#toasts.show(`${name} was added.`);
    await this.#router.navigate(['..', id], { relativeTo: this.#route, replaceUrl: true });
  }

  protected saved(product: Product): void {
    this.product.set(product);
    this.#toasts.show(`${product.name} was saved.`);
  }

  protected async toggleArchived({ id, name, archived }: Product): Promise<void> {
    try {
      const body = { archived: !archived };
      this.product.set(await this.#api.put('/products/{id}/archived', { path: { id }, body }));
      this.#toasts.show(archived ? `${name} was restored.` : `${name} was archived.`);
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
  }
}
