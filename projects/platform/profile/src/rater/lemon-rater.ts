import {
  Component,
  computed,
  ElementRef,
  inject,
  input,
  model,
  output,
  signal,
} from '@angular/core';
import type { FormValueControl } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { LIMONCU_LEVELS } from '#contracts/people';
import { Lemon } from './lemon';

let raters = 0;

/**
 * Chooses one to three lemons. Native radio buttons lie under them, and bring the keyboard with them.
 *
 * ```html
 * <lm-lemon-rater label="Limoncu level" [formField]="form.level" />
 * ```
 */
@Component({
  selector: 'lm-lemon-rater',
  imports: [Lemon, MatButton],
  template: `
    <fieldset [disabled]="disabled()" (focusout)="touch.emit()">
      <legend>{{ label() }}</legend>
      <div class="lemons" (mouseleave)="hovered.set(null)">
        @for (level of levels; track level.value) {
          <label (mouseenter)="hovered.set(level.value)">
            <input
              type="radio"
              [name]="group"
              [attr.aria-label]="level.text"
              [checked]="level.value === value()"
              (change)="choose(level.value)"
            />
            <lm-lemon [filled]="level.value <= shown()" />
          </label>
        }
      </div>
      <span class="text">{{ levels[shown() - 1]?.text ?? 'Not chosen' }}</span>
      @if (value() !== null && !disabled()) {
        <button matButton type="button" (click)="choose(null); focus()">Clear</button>
      }
    </fieldset>
  `,
  styleUrls: ['../parts/fieldset.css', './lemon-rater.css'],
})
export class LemonRater implements FormValueControl<number | null> {
  readonly label = input.required<string>();
  readonly value = model<number | null>(null);
  readonly disabled = input(false);
  readonly touch = output();

  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected readonly levels = LIMONCU_LEVELS;
  protected readonly group = `lm-lemon-rater-${raters++}`;
  protected readonly hovered = signal<number | null>(null);
  protected readonly shown = computed(
    () => (this.disabled() ? null : this.hovered()) ?? this.value() ?? 0,
  );

  focus(options?: FocusOptions): void {
    this.#host.querySelectorAll('input')[(this.value() ?? 1) - 1]?.focus(options);
  }

  protected choose(level: number | null): void {
    // A pointer left resting on one lemon must not hide what the arrow keys choose.
    this.hovered.set(null);
    this.value.set(level);
  }
}
