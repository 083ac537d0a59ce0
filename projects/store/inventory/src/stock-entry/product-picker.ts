import { Component, computed, ElementRef, output, signal, viewChild } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatAutocompleteModule, MatAutocompleteTrigger } from '@angular/material/autocomplete';
import { MatButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatInputModule } from '@angular/material/input';
import { describeError, injectApi, Notice, problemOf } from '@lemonmart/ui';
import { debounceTime } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import { CATALOG_LIMITS } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';

const PAUSE_MS = 200;

/** One box for a scanner and for search. Enter takes the text as a code, and frees the box at once. */
@Component({
  selector: 'lm-product-picker',
  imports: [MatAutocompleteModule, MatButton, MatIcon, MatInputModule, Notice],
  templateUrl: './product-picker.html',
  styles: 'mat-form-field { width: 100%; } small { margin-inline-start: 0.5rem; }',
})
export class ProductPicker {
  readonly scanned = output<Product>();
  readonly chosen = output<Product>();

  readonly #api = injectApi<StoreApi>();
  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private readonly trigger = viewChild.required(MatAutocompleteTrigger);
  #queue = Promise.resolve();

  protected readonly maxLength = CATALOG_LIMITS.codeLength;
  protected readonly text = signal('');
  /** Scans that added nothing. They stay until dismissed: whoever scans is not watching. */
  protected readonly misses = signal<readonly string[]>([]);

  readonly #search = toSignal(toObservable(this.text).pipe(debounceTime(PAUSE_MS)));
  readonly #found = this.#api.resource('/products', () => {
    const search = this.#search()?.trim();
    return search ? { query: { search, pageSize: 8 } } : undefined;
  });
  protected readonly matches = computed(() =>
    this.text().trim() !== '' && this.#found.hasValue() ? this.#found.value().items : [],
  );

  /** Resolves when every scan so far has been answered. */
  settled(): Promise<void> {
    return this.#queue;
  }

  focus(): void {
    this.box().nativeElement.focus();
  }

  protected enter(event: Event): void {
    // The list has taken this Enter, or is about to.
    if (event.defaultPrevented || (this.trigger().panelOpen && this.trigger().activeOption)) return;
    const text = this.box().nativeElement.value.trim();
    this.#clear();
    if (text !== '') this.#queue = this.#queue.then(() => this.#find(text));
  }

  protected choose(product: Product): void {
    this.#clear();
    this.chosen.emit(product);
  }

  protected readonly nothing = (): string => '';

  #clear(): void {
    this.box().nativeElement.value = '';
    this.text.set('');
  }

  async #find(text: string): Promise<void> {
    try {
      const lookup = this.#api.get('/products/lookup', { query: { code: text } });
      const product = await lookup.catch((error: unknown) => {
        if (problemOf(error)?.status === 404) return undefined;
        throw error;
      });
      if (product?.archived) this.#miss(text, `${product.name} is archived. Restore it first.`);
      else if (product) this.scanned.emit(product);
      else await this.#findByName(text);
    } catch (error) {
      this.#miss(text, describeError(error));
    }
  }

  async #findByName(text: string): Promise<void> {
    const query = { search: text, pageSize: 2 };
    // Part of a barcode must not pass for the product whose code starts that way.
    const [only, other] = /^\d+$/.test(text)
      ? []
      : (await this.#api.get('/products', { query })).items;
    if (!only) this.#miss(text, 'No product has this code or name.');
    else if (!other) this.chosen.emit(only);
    else if (this.box().nativeElement.value !== '') this.#miss(text, 'Several products match.');
    else this.text.set((this.box().nativeElement.value = text));
  }

  #miss(text: string, why: string): void {
    this.misses.update((misses) => [...misses, `${text} was not added. ${why}`]);
  }
}
