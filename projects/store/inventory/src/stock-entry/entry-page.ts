import {
  afterNextRender,
  Component,
  computed,
  inject,
  Injector,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { applyEach, FormField, required, submit } from '@angular/forms/signals';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatInputModule } from '@angular/material/input';
import { Router, RouterLink } from '@angular/router';
import type { HasUnsavedChanges } from '@lemonmart/auth';
import { DecimalInput, QuantityPipe, Store } from '@lemonmart/store-ui';
import {
  Confirmation,
  describeError,
  DraftNotice,
  draftOf,
  FieldError,
  injectApi,
  Notice,
  PageHeader,
  problemOf,
  satisfies,
  submittableForm,
  textUpTo,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Product } from '#store/contracts/catalog';
import { formatQuantity } from '#store/contracts/pricing';
import { MAX_QUANTITY, STOCK_LIMITS, unsavedRest } from '#store/contracts/stock';
import type { SavedLine, StockEntryKind } from '#store/contracts/stock';
import { ENTRY_KINDS } from './entry-kinds';
import { changeOf, EMPTY_ENTRY, requestOf, withProduct, withRest } from './entry-model';
import type { EntryLine, EntryModel, Scan } from './entry-model';
import { ProductPicker } from './product-picker';

/** A delivery, an adjustment or a count: lines are gathered in a draft, and saved together. */
@Component({
  selector: 'lm-entry-page',
  imports: [
    DecimalInput,
    DraftNotice,
    FieldError,
    FormField,
    MatButton,
    MatIcon,
    MatIconButton,
    MatInputModule,
    Notice,
    PageHeader,
    ProductPicker,
    QuantityPipe,
    RouterLink,
  ],
  templateUrl: './entry-page.html',
  styleUrls: ['../../../../platform/ui/styles/table.css', './entry-page.css'],
})
export class EntryPage implements HasUnsavedChanges {
  readonly kind = input.required<StockEntryKind>();
  /** A product to start with, from the query. */
  readonly productId = input<string>();

  readonly #api = injectApi<StoreApi>();
  readonly #confirmation = inject(Confirmation);
  readonly #toasts = inject(Toasts);
  readonly #router = inject(Router);
  readonly #injector = inject(Injector);
  protected readonly picker = viewChild.required(ProductPicker);
  /** Scans made while an entry is on its way wait for it, and start the next one. */
  #saving: Promise<unknown> | undefined;

  protected readonly store = inject(Store);
  protected readonly kinds = Object.entries(ENTRY_KINDS);
  protected readonly wording = computed(() => ENTRY_KINDS[this.kind()]);
  protected readonly failure = signal('');
  /** What became of the last entry, where that is not just what its sender asked for. */
  protected readonly outcome = signal<readonly string[]>([]);
  protected readonly announcement = signal('');
  protected readonly draft = draftOf({
    record: () => `inventory/stock/${this.kind()}`,
    format: 1,
    saved: () => EMPTY_ENTRY,
  });
  protected readonly form = submittableForm(
    this.draft.model,
    (entry) => {
      required(entry.reason, { when: () => this.kind() === 'adjustment', message: 'Say why.' });
      textUpTo(entry.reason, STOCK_LIMITS.reasonLength);
      applyEach(entry.lines, ({ quantity }) =>
        satisfies(quantity, (value) => this.#faultOf(value)),
      );
    },
    { send: (entry) => this.#send(entry), failure: this.failure },
  );

  constructor() {
    afterNextRender(() => void this.#start());
  }

  hasUnsavedChanges(): boolean {
    return this.draft.model().lines.length > 0;
  }

  confirmLeave(): Promise<boolean> {
    return this.#confirmation.askToLeave();
  }

  protected async add(product: Product, scanned?: Scan): Promise<void> {
    if (this.#saving) await this.#saving;
    if (product.archived && this.kind() === 'delivery') {
      this.failure.set(`${product.name} was not added: it is archived. Restore it first.`);
      return;
    }
    const entry = withProduct(this.draft.model(), product, scanned);
    if (entry.lines.length > STOCK_LIMITS.lines) {
      this.failure.set(
        `${product.name} was not added: an entry holds ${STOCK_LIMITS.lines} products. Save this one first.`,
      );
      return;
    }
    this.draft.model.set(entry);
    this.announcement.set(`Added ${product.name}.`);
    if (scanned) return;
    afterNextRender(() => this.form.lines[0]?.quantity().focusBoundControl(), {
      injector: this.#injector,
    });
  }

  protected remove(index: number): void {
    this.form.lines().value.update((lines) => lines.filter((_line, at) => at !== index));
    this.picker().focus();
  }

  protected changeOf(line: EntryLine): number | null {
    return changeOf(this.kind(), this.draft.model(), line);
  }

  protected async save(): Promise<void> {
    await this.picker().settled();
    this.failure.set(this.hasUnsavedChanges() ? '' : 'Add a product first.');
    if (!this.hasUnsavedChanges()) return;
    this.#saving ??= submit(this.form).finally(() => (this.#saving = undefined));
  }

  async #send(entry: EntryModel): Promise<void> {
    const kind = this.kind();
    try {
      const { superseded } = await this.#api.post('/stock/entries', {
        body: requestOf(kind, entry),
      });
      this.outcome.set(
        entry.lines
          .filter(({ productId }) => superseded?.includes(productId))
          .map(({ name }) => `${name} was counted again after you, so that count stands.`),
      );
    } catch (error) {
      const problem = problemOf(error);
      if (problem?.code !== 'id-reused') throw error;
      if (this.#keepUnsaved(entry, problem['saved'] as SavedLine[])) return;
    }
    this.#toasts.show(`The ${kind} was saved.`);
    this.draft.discard();
    this.form().reset();
    this.picker().focus();
  }

  /**
   * An earlier try was saved after all, and the form has changed since. Takes what was saved off
   * the list, and returns whether anything is left.
   */
  #keepUnsaved(entry: EntryModel, saved: readonly SavedLine[]): boolean {
    const kind = this.kind();
    const { rest, excess } = unsavedRest(requestOf(kind, entry), saved);
    this.draft.model.set(withRest(kind, entry, rest));
    const remedy = kind === 'count' ? 'Count again' : 'Make an adjustment';
    this.outcome.set([
      `Your earlier try was saved after all${saved.length > 0 ? `: ${this.#list(saved)}` : ''}.`,
      ...(excess.length > 0
        ? [`That includes ${this.#list(excess)}, no longer on your list. ${remedy} to correct it.`]
        : []),
      ...(rest.length > 0 ? ['The list now holds only what is still to be saved.'] : []),
    ]);
    return rest.length > 0;
  }

  #list(lines: readonly SavedLine[]): string {
    const { locale, weightUnit } = this.store.settings();
    const named = lines.map(
      ({ name, quantity, soldBy }) =>
        `${name} (${formatQuantity(quantity, locale, soldBy === 'weight', weightUnit)})`,
    );
    return new Intl.ListFormat('en').format(named);
  }

  async #start(): Promise<void> {
    const id = this.productId();
    this.picker().focus();
    if (id === undefined) return;
    try {
      await this.add(await this.#api.get('/products/{id}', { path: { id } }));
      // Left in the URL, a reload after saving would add the product again.
      await this.#router.navigate([], { replaceUrl: true });
    } catch (error) {
      this.failure.set(describeError(error));
    }
  }

  #faultOf(quantity: number | null): string | undefined {
    if (quantity === null) return 'Enter a quantity.';
    if (quantity > MAX_QUANTITY) return 'This is too large. Is it a barcode?';
    if (this.kind() === 'count') return quantity < 0 ? 'Enter 0 or more.' : undefined;
    return quantity > 0 ? undefined : 'Enter more than 0.';
  }
}
