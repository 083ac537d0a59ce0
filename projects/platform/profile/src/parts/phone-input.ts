import { Directive, effect, ElementRef, inject, model, output } from '@angular/core';
import type { FormValueControl } from '@angular/forms/signals';
import { maskPhone } from '#contracts/people';

/** Masks a phone number as it is typed or pasted. */
@Directive({
  selector: 'input[lmPhone]',
  host: { '(input)': 'read()', '(blur)': 'leave()' },
})
export class PhoneInput implements FormValueControl<string> {
  readonly value = model('');
  readonly touch = output();

  readonly #input = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;

  constructor() {
    effect(() => this.#show(this.value()));
  }

  protected read(): void {
    const { value, selectionStart } = this.#input;
    // Rewriting the text sends the caret to its end, so an edit in the middle waits for the blur.
    this.#accept(selectionStart === value.length ? maskPhone(value) : value);
  }

  protected leave(): void {
    this.#accept(maskPhone(this.#input.value));
    this.touch.emit();
  }

  #accept(text: string): void {
    this.#show(text);
    this.value.set(text);
  }

  #show(text: string): void {
    if (this.#input.value !== text) this.#input.value = text;
  }
}
