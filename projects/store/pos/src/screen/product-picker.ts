import {
  Component,
  computed,
  DestroyRef,
  inject,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import type { ElementRef } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { listenForScans, meantDigits, MoneyPipe, Store } from '@lemonmart/store-ui';
import { parseDecimal } from '#store/contracts/pricing';
import { Catalog } from '../catalog/catalog';
import type { TillProduct } from '../catalog/till-product';
import { TillDialogs } from '../dialogs/till-dialogs';
import { TillSync } from '../till/till-sync';
import { ArrowKeys } from './arrow-keys';
import { CategoryBar } from './category-bar';
import { ItemEntry } from './item-entry';

const MOST_TILES = 60;
/** Longer than the gaps in a scan, so that its digits are not searched for one by one. */
const SEARCH_DELAY_MS = 120;

/** Every way of choosing a product: a scan, a typed code, a search or a tile. */
@Component({
  selector: 'lm-product-picker',
  imports: [ArrowKeys, CategoryBar, MatButton, MoneyPipe],
  templateUrl: './product-picker.html',
  styleUrl: './product-picker.scss',
})
export class ProductPicker {
  protected readonly catalog = inject(Catalog);
  protected readonly sync = inject(TillSync);
  readonly #entry = inject(ItemEntry);
  protected readonly store = inject(Store);
  #timer: ReturnType<typeof setTimeout> | undefined;

  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');
  private readonly tiles = viewChildren<ElementRef<HTMLElement>>('tile');

  protected readonly search = signal('');
  protected readonly categories = computed(() => this.catalog.index().categories());
  protected readonly chosenId = signal<string | undefined>(undefined);
  /** A search covers the whole store, whichever category was open. */
  protected readonly categoryId = computed(() =>
    this.search() ? undefined : this.categories().find(({ id }) => id === this.chosenId())?.id,
  );
  protected readonly matches = computed(() =>
    this.catalog.index().search(this.search(), this.categoryId(), MOST_TILES),
  );

  constructor() {
    const dialogs = inject(TillDialogs);
    listenForScans({
      knownCodes: () => this.catalog.index(),
      catchAll: () => (dialogs.anyOpen() ? undefined : this.field().nativeElement),
      scanned: (code) => this.#scan(code),
    });
    inject(DestroyRef).onDestroy(() => clearTimeout(this.#timer));
  }

  protected typed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.search.set(this.#read().text), SEARCH_DELAY_MS);
  }

  protected entered(event: Event): void {
    event.preventDefault();
    const text = meantDigits(this.#read().text);
    if (text === '') return;
    const index = this.catalog.index();
    // Part of a code may match another product's, so only a name, such as 7up, is searched for.
    const isCode = /^\S*\d\S*$/.test(text) && !index.hasName(text);
    if (isCode || index.byCode(text)) this.#scan(text);
    else this.#searchNow(text);
  }

  protected choose(product: TillProduct): void {
    this.#entry.add(product, this.#read().quantity);
    // The search ends with the choice, and may take the focused tile with it.
    if (this.search()) this.field().nativeElement.focus();
    this.clear();
  }

  protected chooseCategory(id: string | undefined): void {
    this.chosenId.set(id);
    if (this.search()) this.clear();
  }

  protected focusTiles(event?: Event): void {
    event?.preventDefault();
    this.tiles()[0]?.nativeElement.focus();
  }

  protected clear(): void {
    this.field().nativeElement.value = '';
    this.search.set('');
  }

  /** Enter takes a sole match, or the one product of just that name, and otherwise leads to the tiles. */
  #searchNow(text: string): void {
    const shown = this.search() === text;
    this.search.set(text);
    const { products, total, exact } = this.matches();
    const [first] = products;
    if (first && (total === 1 || exact === 1)) this.choose(first);
    else if (shown) this.focusTiles();
  }

  #scan(code: string): void {
    const { quantity } = this.#read();
    this.clear();
    this.#entry.scan(code, quantity);
  }

  /** The field's text, and the quantity before it in `3*lemon`. */
  #read(): { text: string; quantity?: number } {
    const typed = this.field().nativeElement.value.trim();
    const [, count = '', text = ''] = /^([\d.,]+)\s*\*\s*(.*)$/.exec(typed) ?? [];
    const quantity = parseDecimal(count, 3, this.store.settings().locale);
    return 'value' in quantity ? { text, quantity: quantity.value } : { text: typed };
  }
}
