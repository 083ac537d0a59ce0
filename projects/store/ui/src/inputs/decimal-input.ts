import {
  computed,
  Directive,
  effect,
  ElementRef,
  inject,
  input,
  model,
  output,
} from '@angular/core';
import { transformedValue } from '@angular/forms/signals';
import type { FormValueControl } from '@angular/forms/signals';
import { decimalMark, parseDecimal, toDecimal } from '#store/contracts/pricing';
import { Store } from '../settings/store';

/** Money is held in minor units, and the rest in thousandths. Pieces must be whole. */
export type DecimalKind = 'money' | 'piece' | 'weight' | 'percent';

/**
 * Binds a text input to an exact integer, or to null while it is empty or unreadable.
 *
 * ```html
 * <input matInput lmDecimal="money" [formField]="form.price" />
 * ```
 */
@Directive({
  selector: 'input[lmDecimal]',
  host: {
    autocomplete: 'off',
    inputmode: 'decimal',
    '(input)': 'read()',
    '(blur)': 'leave()',
  },
})
export class DecimalInput implements FormValueControl<number | null> {
  readonly kind = input<DecimalKind>('money', { alias: 'lmDecimal' });
  readonly value = model<number | null>(null);
  readonly touch = output();

  readonly #store = inject(Store);
  readonly #element = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
  readonly #decimals = computed(() =>
    this.kind() === 'money' ? this.#store.settings().currencyDecimals : 3,
  );
  readonly #text = transformedValue(this.value, {
    format: (value) => this.#format(value),
    parse: (text: string) => {
      if (text.trim() === '') return { value: null };
      const whole = this.kind() === 'piece';
      const bare = text.replace(this.kind() === 'money' ? this.#store.currencySymbol() : '%', '');
      const read = parseDecimal(bare, whole ? 0 : this.#decimals(), this.#store.settings().locale);
      if ('error' in read) return { value: null, error: { kind: 'parse', message: read.error } };
      return { value: whole ? read.value * 1000 : read.value };
    },
  });

  constructor() {
    effect(() => {
      const text = this.#text();
      if (this.#element.value !== text) this.#element.value = text;
    });
  }

  protected read(): void {
    this.#text.set(this.#element.value);
  }

  protected leave(): void {
    const tidy = this.#format(this.value());
    if (tidy !== '' && tidy !== this.#text()) this.#text.set(tidy);
    this.touch.emit();
  }

  #format(value: number | null): string {
    if (value === null) return '';
    const plain = toDecimal(value, this.#decimals());
    const short = this.kind() === 'money' ? plain : plain.replace(/\.?0+$/, '');
    return short.replace('.', decimalMark(this.#store.settings().locale));
  }
}
