import { Component, DestroyRef, inject, input, linkedSignal, output } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatFormField, MatInput, MatLabel, MatPrefix, MatSuffix } from '@angular/material/input';

const PAUSE_MS = 250;

/**
 * A search box that reports its trimmed text after a pause in typing, or at once on Enter.
 *
 * ```html
 * <lm-search-field [value]="list.value().search" (valueChange)="list.set({ search: $event })" />
 * ```
 */
@Component({
  selector: 'lm-search-field',
  imports: [MatFormField, MatIcon, MatIconButton, MatInput, MatLabel, MatPrefix, MatSuffix],
  template: `
    <mat-form-field appearance="outline" subscriptSizing="dynamic">
      <mat-label>{{ label() }}</mat-label>
      <mat-icon matPrefix>search</mat-icon>
      <input
        #box
        matInput
        type="search"
        autocomplete="off"
        maxlength="100"
        [value]="text()"
        (input)="type(box.value)"
        (keydown.enter)="report()"
      />
      @if (text()) {
        <button
          matIconButton
          matSuffix
          type="button"
          aria-label="Clear"
          (click)="text.set(''); report(); box.focus()"
        >
          <mat-icon>close</mat-icon>
        </button>
      }
    </mat-form-field>
  `,
  styles: `
    :host {
      display: block;
      flex: 1 1 14rem;
    }
    mat-form-field {
      width: 100%;
    }
    input::-webkit-search-cancel-button {
      display: none;
    }
  `,
})
export class SearchField {
  readonly label = input('Search');
  readonly value = input('');
  readonly valueChange = output<string>();

  #reported: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  protected readonly text = linkedSignal<string, string>({
    source: this.value,
    computation: (value, previous) => {
      // What was reported comes back through the URL a little later, when more may have been typed.
      const echoed = value === this.#reported;
      this.#reported = undefined;
      return previous && echoed ? previous.value : value;
    },
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => clearTimeout(this.#timer));
  }

  protected type(text: string): void {
    this.text.set(text);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.report(), PAUSE_MS);
  }

  protected report(): void {
    clearTimeout(this.#timer);
    const text = this.text().trim();
    if (text === (this.#reported ?? this.value())) return;
    this.#reported = text;
    this.valueChange.emit(text);
  }
}
