import {
  afterRenderEffect,
  Component,
  computed,
  DestroyRef,
  DOCUMENT,
  inject,
  viewChild,
} from '@angular/core';
import type { ElementRef } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MoneyPipe, QuantityPipe, RatePipe, Store } from '@lemonmart/store-ui';
import { MAX_QUANTITY, ONE, sum } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import type { BasketLine } from '../basket/basket-contents';
import { Discards } from '../basket/discards';
import { LastSale } from '../checkout/last-sale';
import { ArrowKeys } from './arrow-keys';
import { TillCommands } from './till-commands';

@Component({
  selector: 'lm-basket-panel',
  imports: [ArrowKeys, MatButton, MoneyPipe, QuantityPipe, RatePipe],
  host: { role: 'region', 'aria-label': 'Basket', 'aria-keyshortcuts': 'F3' },
  templateUrl: './basket-panel.html',
  styleUrl: './basket-panel.scss',
})
export class BasketPanel {
  protected readonly basket = inject(Basket);
  protected readonly lastSale = inject(LastSale);
  protected readonly commands = inject(TillCommands);
  readonly #discards = inject(Discards);
  protected readonly store = inject(Store);

  private readonly heading = viewChild.required<ElementRef<HTMLElement>>('heading');
  private readonly list = viewChild.required<ElementRef<HTMLElement>>('list');

  protected readonly repricedFrom = computed(() =>
    this.basket.repricedFrom(this.basket.contents()),
  );
  protected readonly paid = computed(() =>
    sum(this.basket.contents().payments.map(({ amount }) => amount)),
  );

  constructor() {
    // Keeps toasts and the focus above the total and Pay.
    const { style } = inject(DOCUMENT).documentElement;
    style.setProperty('--lm-bottom-bar-height', '4.5rem');
    inject(DestroyRef).onDestroy(() => style.removeProperty('--lm-bottom-bar-height'));

    const newest = computed(() => this.basket.contents().lines.at(-1));
    afterRenderEffect(() => {
      const list = this.list().nativeElement;
      if (newest()) list.scrollTop = list.scrollHeight;
    });
  }

  /** Goes to the newest line. */
  focus(): void {
    const line = this.list().nativeElement.querySelector<HTMLElement>('li:last-child button');
    (line ?? this.heading().nativeElement).focus();
  }

  protected step(line: BasketLine, pieces: number): void {
    const quantity = line.quantity + pieces * ONE;
    if (quantity <= 0) this.remove(line);
    else if (quantity <= MAX_QUANTITY) this.basket.changeLine(line.key, { quantity });
  }

  protected remove(line: BasketLine): void {
    // The pressed button is about to go.
    this.heading().nativeElement.focus({ preventScroll: true });
    void this.#discards.line(line.key);
  }
}
