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
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import { LevelSymbol } from './level-symbol';

let raters = 0;

/**
 * Chooses a level. Native radio buttons lie under its symbols, and bring the keyboard with them.
 *
 * ```html
 * <lm-level-rater label="Level" [formField]="form.level" />
 * ```
 */
@Component({
  // The second is the deprecated name.
  selector: 'lm-level-rater, lm-lemon-rater',
  imports: [LevelSymbol, MatButton],
  template: `
    <fieldset [disabled]="disabled()" (focusout)="touch.emit()">
      <legend>{{ label() }}</legend>
      <div class="symbols" (mouseleave)="hovered.set(null)">
        @for (name of names; track $index) {
          @let level = $index + 1;
          <label (mouseenter)="hovered.set(level)">
            <input
              type="radio"
              [name]="group"
              [attr.aria-label]="name"
              [checked]="level === value()"
              (change)="choose(level)"
            />
            <lm-level-symbol [filled]="level <= shown()" />
          </label>
        }
      </div>
      <span class="text">{{ names[shown() - 1] ?? 'Not chosen' }}</span>
      @if (value() !== null && !disabled()) {
        <button matButton type="button" (click)="choose(null); focus()">Clear</button>
      }
    </fieldset>
  `,
  styleUrls: ['../parts/fieldset.css', './level-rater.css'],
})
export class LevelRater implements FormValueControl<number | null> {
  readonly label = input.required<string>();
  readonly value = model<number | null>(null);
  readonly disabled = input(false);
  readonly touch = output();

  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected readonly names = inject(PROFILE_LEVEL)?.names ?? ['Low', 'Medium', 'High'];
  protected readonly group = `lm-level-rater-${raters++}`;
  protected readonly hovered = signal<number | null>(null);
  protected readonly shown = computed(
    () => (this.disabled() ? null : this.hovered()) ?? this.value() ?? 0,
  );

  focus(options?: FocusOptions): void {
    this.#host.querySelectorAll('input')[(this.value() ?? 1) - 1]?.focus(options);
  }

  protected choose(level: number | null): void {
    // A pointer left resting on one symbol must not hide what the arrow keys choose.
    this.hovered.set(null);
    this.value.set(level);
  }
}

export {
  /** @deprecated Use `LevelRater`. */
  LevelRater as LemonRater,
};
