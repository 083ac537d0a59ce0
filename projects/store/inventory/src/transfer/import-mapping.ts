import { Component, computed, inject, input, linkedSignal, model, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { Store } from '@lemonmart/store-ui';
import { COLUMN_USES, ENCODINGS } from '#store/contracts/catalog';
import type {
  ColumnUse,
  DecimalMark,
  Encoding,
  FileReading,
  ImportChoices,
  MappedField,
} from '#store/contracts/catalog';
import { formatPercent } from '#store/contracts/pricing';

/** With more columns left out than this, they are folded away. */
const LEFT_OUT_SHOWN = 8;

/**
 * Shows how a file was read, and takes other choices. They wait for "Check again", since an arrow
 * key changes a closed list and each check sends the whole file.
 */
@Component({
  selector: 'lm-import-mapping',
  imports: [MatButton, MatInputModule],
  templateUrl: './import-mapping.html',
  styleUrl: './import-mapping.css',
})
export class ImportMapping {
  readonly reading = input.required<FileReading>();
  readonly choices = model.required<ImportChoices>();
  readonly submitted = output();

  readonly #store = inject(Store);

  /** What the values of each field can mean, with their labels. */
  protected readonly meanings = computed((): Record<MappedField, [string, string][]> => {
    const { taxRates, locale } = this.#store.settings();
    return {
      soldBy: [
        ['piece', 'Sold by the piece'],
        ['weight', 'Sold by weight'],
      ],
      taxRate: taxRates.map(({ id, name, rate }) => [
        id,
        `${name} (${formatPercent(rate, locale)})`,
      ]),
      archived: [
        ['no', 'For sale'],
        ['yes', 'Archived'],
      ],
    };
  });
  protected readonly fieldNames = { soldBy: 'Unit', taxRate: 'Tax', archived: 'Status' };
  protected readonly values = computed(() => this.reading().values ?? []);
  protected readonly hasUnknownValues = computed(() =>
    this.values().some(({ meaning }) => !meaning),
  );

  protected readonly uses = Object.entries(COLUMN_USES);

  /** The likely ones first, each with some of the file's words. */
  protected readonly encodings = computed(() => {
    const labels = this.reading().encodings.map(
      ({ name, sample }) => [name, `${sample}: ${ENCODINGS[name]}`] as const,
    );
    const others = Object.entries(ENCODINGS).filter(
      ([name]) => !labels.some(([likely]) => likely === name),
    );
    return [...labels, ...others];
  });

  /** Another sheet or header row has other columns, which only the next check can show. */
  protected readonly hasMoved = linkedSignal({ source: this.reading, computation: () => false });

  readonly #imported = computed(() => this.reading().columns.filter(({ use }) => use !== 'skip'));
  protected readonly leftOut = computed(
    () => this.reading().columns.length - this.#imported().length,
  );
  protected readonly canFold = computed(() => this.leftOut() > LEFT_OUT_SHOWN);
  protected readonly isFolded = linkedSignal(() => {
    const hasPrice = this.#imported().some(({ use }) => use?.startsWith('price'));
    return hasPrice && this.canFold();
  });

  readonly #chosen = computed(
    () =>
      new Map(
        [this.choices().column ?? []]
          .flat()
          .map((choice) => choice.split('=') as [string, ColumnUse]),
      ),
  );

  /**
   * A column gives up its use to one that is chosen for it. That is worked out and not stored, so
   * that passing "Name" with the arrow keys does not take the name from its column for good.
   */
  protected readonly columns = computed(() => {
    const chosen = this.#chosen();
    const taken = [...chosen.values()].filter((use) => use !== 'variant' && use !== 'skip');
    return (this.isFolded() ? this.#imported() : this.reading().columns).map((column) => {
      const isReplaced = taken.some((use) => use === column.use);
      return { ...column, use: chosen.get(column.letter) ?? (isReplaced ? 'skip' : column.use) };
    });
  });

  protected setUse(letter: string, use: string): void {
    const chosen = new Map<string, string>(this.#chosen()).set(letter, use);
    this.#choose({ column: [...chosen].map((choice) => choice.join('=')) });
  }

  protected setMeaning(field: MappedField, text: string, meaning: string): void {
    const value = `${field}:${text}=`;
    const others = [this.choices().value ?? []].flat().filter((one) => !one.startsWith(value));
    this.#choose({ value: [...others, value + meaning] });
  }

  protected setSheet(sheet: string): void {
    this.hasMoved.set(true);
    this.#choose({ sheet, headerRow: undefined, column: undefined });
  }

  protected setHeaderRow({ valueAsNumber: row, validity }: HTMLInputElement): void {
    this.hasMoved.set(true);
    this.#choose({ headerRow: validity.valid && row >= 0 ? row : undefined, column: undefined });
  }

  protected setEncoding(encoding: string): void {
    this.#choose({ encoding: encoding as Encoding });
  }

  protected setDecimal(decimal: string): void {
    this.#choose({ decimal: (decimal as DecimalMark | '') || undefined });
  }

  protected forget(): void {
    this.choices.set({ forget: 'true' });
    this.submitted.emit();
  }

  #choose(changes: ImportChoices): void {
    this.choices.update((choices) => ({ ...choices, ...changes }));
  }
}
