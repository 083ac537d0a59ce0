import { Component, DestroyRef, inject, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { AuthService } from '@lemonmart/auth';
import { StoreDatePipe } from '@lemonmart/store-ui';
import { Notice } from '@lemonmart/ui';
import { DiscountApproval } from '../basket/discount-approval';
import { KeyRepeats } from '../checkout/key-repeats';
import { TillDialogs } from '../dialogs/till-dialogs';
import { LeftSalesNotice } from '../outbox/left-sales-notice';
import { Outbox } from '../outbox/outbox';
import { Drawer } from '../till/drawer';
import { LostRepliesNotice } from '../till/lost-replies-notice';
import { OfflineReadiness } from '../till/offline-readiness';
import { TillApi } from '../till/till-api';
import { TillSync } from '../till/till-sync';
import { BasketPanel } from './basket-panel';
import { ItemEntry } from './item-entry';
import { ProductPicker } from './product-picker';
import { TillCommands } from './till-commands';

@Component({
  selector: 'lm-till-screen',
  imports: [
    BasketPanel,
    LeftSalesNotice,
    LostRepliesNotice,
    MatButton,
    Notice,
    ProductPicker,
    StoreDatePipe,
  ],
  providers: [DiscountApproval, ItemEntry, KeyRepeats, OfflineReadiness, TillCommands, TillDialogs],
  host: { '(document:keydown)': 'press($event)' },
  templateUrl: './till-screen.html',
  styleUrl: './till-screen.scss',
})
export class TillScreen {
  protected readonly api = inject(TillApi);
  protected readonly auth = inject(AuthService);
  protected readonly commands = inject(TillCommands);
  protected readonly drawer = inject(Drawer);
  protected readonly entry = inject(ItemEntry);
  protected readonly offline = inject(OfflineReadiness);
  protected readonly outbox = inject(Outbox);
  readonly #dialogs = inject(TillDialogs);

  private readonly basket = viewChild.required(BasketPanel);

  readonly #keys = new Map<string, () => unknown>([
    ['F2', () => this.commands.pay()],
    ['F3', () => this.basket().focus()],
    ['F4', () => this.commands.discount()],
    ['F8', () => this.commands.park()],
  ]);

  constructor() {
    inject(TillSync).watch(inject(DestroyRef));
    // It must hear the key that opens the payment dialog.
    inject(KeyRepeats);
    void this.commands.resumeCheckout();
  }

  protected press(event: KeyboardEvent): void {
    const command = this.#keys.get(event.key);
    if (!command || event.altKey || event.ctrlKey || event.metaKey || this.#dialogs.anyOpen())
      return;
    event.preventDefault();
    command();
  }
}
