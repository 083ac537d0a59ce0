import { Component, computed, ElementRef, inject, output, signal, viewChild } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatAutocompleteModule, MatAutocompleteTrigger } from '@angular/material/autocomplete';
import { MatButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatInputModule } from '@angular/material/input';
import { layoutAdvice, listenForScans, meantDigits, Store } from '@lemonmart/store-ui';
import { describeError, injectApi, Notice, problemOf } from '@lemonmart/ui';
import { debounceTime } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import { CATALOG_LIMITS, hasCheckDigit, readLabel } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import type { Scan } from './entry-model';

const PAUSE_MS = 200;

const isGtin = (code: string): boolean => /^\d{12,13}$/.test(code) && hasCheckDigit(code);

/** One box for a scanner and for search. Enter takes the text as a code, and frees the box at once. */
@Component({
  selector: 'lm-product-picker',
  imports: [MatAutocompleteModule, MatButton, MatIcon, MatInputModule, Notice],
  templateUrl: './product-picker.html',
  styles: 'mat-form-field { width: 100%; } small { margin-inline-start: 0.5rem; }',
})
export class ProductPicker {
  readonly scanned = output<Scan>();
  readonly chosen = output<Product>();

  readonly #api = injectApi<StoreApi>();
  readonly #store = inject(Store);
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

  constructor() {
    listenForScans({
      // No catalog is at hand, but a check digit tells a slow scan from a typed quantity.
      knownCodes: () => ({ byCode: isGtin, byBarcode: isGtin }),
      catchAll: () =>
        document.querySelector('mat-dialog-container') ? undefined : this.box().nativeElement,
      scanned: (code) => this.#take(this.#takeStartOf(code) + code),
    });
  }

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
    if (text !== '') this.#take(meantDigits(text));
  }

  protected choose(product: Product): void {
    this.#clear();
    this.chosen.emit(product);
  }

  protected readonly nothing = (): string => '';

  #take(text: string): void {
    this.#queue = this.#queue.then(() => this.#find(text));
  }

  #clear(): void {
    this.box().nativeElement.value = '';
    this.text.set('');
  }

  /** A stall in mid-scan leaves a code's first digits in the box, and only the rest is heard. */
  #takeStartOf(heard: string): string {
    const box = this.box().nativeElement;
    const start = box.value;
    if (document.activeElement !== box || isGtin(heard) || !/^\d+$/.test(start + heard)) return '';
    this.#clear();
    return start;
  }

  async #find(text: string): Promise<void> {
    try {
      const scan = await this.#read(text);
      if (scan?.product.archived)
        this.#miss(text, `${scan.product.name} is archived. Restore it first.`);
      else if (scan) this.scanned.emit(scan);
      else await this.#findByName(text);
    } catch (error) {
      this.#miss(text, describeError(error));
    }
  }

  async #read(text: string): Promise<Scan | undefined> {
    const label = readLabel(text, this.#store.settings());
    // A GS1 code can be longer than any listed one, or hold a separator.
    const asItStands =
      text.length <= CATALOG_LIMITS.codeLength && !/\p{Cc}/u.test(text) ? [text] : [];
    for (const code of [...asItStands, ...(label?.codes ?? [])]) {
      const product = await this.#api
        .get('/products/lookup', { query: { code } })
        .catch((error: unknown) => {
          if (problemOf(error)?.status === 404) return undefined;
          throw error;
        });
      if (!product) continue;
      if (code === text) return { product };
      return { product, quantity: product.soldBy === 'weight' ? label?.weight : label?.count };
    }
    return undefined;
  }

  async #findByName(text: string): Promise<void> {
    const query = { search: text, pageSize: 2 };
    // Part of a barcode must not pass for the product whose code starts that way.
    const [only, other] = /^\d+$/.test(text)
      ? []
      : (await this.#api.get('/products', { query })).items;
    if (!only) this.#miss(text, `No product has this code or name.${layoutAdvice(text)}`);
    else if (!other) this.chosen.emit(only);
    else if (this.box().nativeElement.value !== '') this.#miss(text, 'Several products match.');
    else this.text.set((this.box().nativeElement.value = text));
  }

  #miss(text: string, why: string): void {
    this.misses.update((misses) => [...misses, `${text} was not added. ${why}`]);
  }
}
