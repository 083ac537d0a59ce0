import {
  Component,
  effect,
  ElementRef,
  inject,
  InjectionToken,
  input,
  type Type,
  untracked,
} from '@angular/core';
import type { Unsubscribe } from './host';

/** What a `routes` remote exports as `widgets`: a component for each name in its manifest. */
export type Widgets = Readonly<Record<string, () => Type<unknown> | Promise<Type<unknown>>>>;

export const ɵSLOTS = new InjectionToken<{ show(name: string, element: HTMLElement): Unsubscribe }>(
  'SLOTS',
);

/**
 * Shows the widgets that remotes offer for a slot and that the user may see. It has no box of its
 * own, so its parent lays them out. With no shell around it, it stays empty.
 */
@Component({ selector: 'lm-slot', template: '', host: { '[style.display]': '"contents"' } })
export class Slot {
  readonly name = input.required<string>();

  constructor() {
    const slots = inject(ɵSLOTS, { optional: true });
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    effect((onCleanup) => {
      const name = this.name();
      if (slots) onCleanup(untracked(() => slots.show(name, element)));
    });
  }
}
