import { Component, inject, input } from '@angular/core';
import { PROFILE_LEVEL, type ProfileLevel } from '@lemonmart/ui/host';

const STAR: NonNullable<ProfileLevel['symbol']> = {
  outline: 'm12 2.5 2.9 6.2 6.6.8-4.9 4.6 1.3 6.7-5.9-3.3-5.9 3.3 1.3-6.7-4.9-4.6 6.6-.8Z',
  color: 'var(--mat-sys-primary)',
};

/** One of the symbols that count a level, in outline or in colour. */
@Component({
  selector: 'lm-level-symbol',
  host: { 'aria-hidden': 'true', '[class.filled]': 'filled()' },
  template: `
    <svg viewBox="0 0 24 24" [style.color]="symbol.color">
      <path [attr.d]="symbol.outline" />
      <path class="highlight" [attr.d]="symbol.highlight" />
    </svg>
  `,
  styles: `
    :host {
      display: inline-block;
    }
    svg {
      display: block;
      fill: none;
      stroke: var(--mat-sys-on-surface-variant);
      stroke-linecap: round;
      stroke-width: 1.25;
    }
    :host(.filled) svg {
      fill: currentColor;
    }
    :host(.filled) .highlight {
      stroke: color-mix(in srgb, currentColor 12%, white);
    }
  `,
})
export class LevelSymbol {
  readonly filled = input.required<boolean>();

  protected readonly symbol = inject(PROFILE_LEVEL)?.symbol ?? STAR;
}
