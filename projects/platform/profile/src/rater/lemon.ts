import { Component, input } from '@angular/core';

/** One lemon, in outline or in colour. */
@Component({
  selector: 'lm-lemon',
  host: { 'aria-hidden': 'true', '[class.filled]': 'filled()' },
  template: `
    <svg viewBox="0 0 24 24">
      <path
        d="M3.2 20.8c-1.3-1.3.3-2.6-.1-4.4C2.3 12.7 3.5 8.9 6.2 6.2s6.5-3.9 10.2-3.1c1.8.4 3.1-1.2 4.4.1s-.3 2.6.1 4.4c.8 3.7-.4 7.5-3.1 10.2s-6.5 3.9-10.2 3.1c-1.8-.4-3.1 1.2-4.4-.1Z"
      />
      <path class="shine" d="M6.5 12.5a7.5 7.5 0 0 1 6-6" />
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
      fill: #fdd835;
    }
    :host(.filled) .shine {
      stroke: #fffde7;
    }
  `,
})
export class Lemon {
  readonly filled = input.required<boolean>();
}
