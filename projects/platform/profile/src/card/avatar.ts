import { Component, computed, input, linkedSignal } from '@angular/core';
import type { PersonName } from '#contracts/people';

/** A person's picture, or their initials. It is decoration: put the name beside it. */
@Component({
  selector: 'lm-avatar',
  host: { 'aria-hidden': 'true' },
  template: `
    @if (source(); as source) {
      <img alt="" referrerpolicy="no-referrer" [src]="source" (error)="giveUp()" />
    } @else {
      {{ initials() }}
    }
  `,
  styles: `
    :host {
      display: inline-grid;
      flex: none;
      place-items: center;
      width: var(--lm-avatar-size, 4.5rem);
      aspect-ratio: 1;
      overflow: hidden;
      border-radius: 50%;
      background: var(--mat-sys-primary-container);
      color: var(--mat-sys-on-primary-container);
      font-size: calc(var(--lm-avatar-size, 4.5rem) * 0.36);
      font-weight: 500;
    }
    img {
      width: 100%;
      aspect-ratio: 1;
      object-fit: cover;
    }
  `,
})
export class Avatar {
  readonly name = input.required<PersonName>();
  readonly picture = input.required<string | null>();

  protected readonly source = linkedSignal(this.picture);
  protected readonly initials = computed(() =>
    [this.name().first, this.name().last]
      .map((part) => /\p{L}\p{M}*/u.exec(part)?.[0] ?? '')
      .join('')
      .toUpperCase(),
  );

  protected giveUp(): void {
    this.source.set(null);
  }
}
