import { Component, computed, inject, Injector, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog, MatDialogConfig } from '@angular/material/dialog';
import { MatIcon } from '@angular/material/icon';
import { RouterLink } from '@angular/router';
import { IfCan } from '@lemonmart/auth';
import {
  MoneyPipe,
  QuantityPipe,
  Receipt,
  SALE_FLAG_LABELS,
  StoreDatePipe,
} from '@lemonmart/store-ui';
import { RefundDialog } from '@lemonmart/store-ui/dialogs';
import { injectApi, Loaded, PageHeader } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Sale } from '#store/contracts/sales';

/** One receipt as it was printed, with its refunds. */
@Component({
  selector: 'lm-receipt-detail',
  imports: [
    IfCan,
    Loaded,
    MatButton,
    MatIcon,
    MoneyPipe,
    PageHeader,
    QuantityPipe,
    Receipt,
    RouterLink,
    StoreDatePipe,
  ],
  templateUrl: './receipt-detail.html',
  styleUrls: ['../../../../platform/ui/styles/panel.css', './receipt-detail.css'],
})
export class ReceiptDetail {
  readonly id = input.required<string>();

  readonly #dialog = inject(MatDialog);
  readonly #injector = inject(Injector);

  protected readonly flagLabels = SALE_FLAG_LABELS;
  protected readonly sale = injectApi<StoreApi>().resource('/sales/{id}', () => ({
    path: { id: this.id() },
  }));
  protected readonly heading = computed(() =>
    this.sale.hasValue() ? `Receipt ${this.sale.value().number}` : 'Receipt',
  );
  protected readonly refundable = computed(
    () =>
      this.sale.hasValue() &&
      this.sale.value().lines.some((line) => line.refundedQuantity < line.quantity),
  );

  protected refund(sale: Sale): void {
    if (!this.refundable()) return;
    const config = { data: sale, injector: this.#injector, width: '34rem' };
    this.#dialog
      .open<RefundDialog, Sale, Sale>(
        RefundDialog,
        Object.assign(new MatDialogConfig<Sale>(), config),
      )
      .afterClosed()
      .subscribe((refunded) => {
        // A refund whose reply was lost may have been paid all the same.
        if (refunded) this.sale.set(refunded);
        else this.sale.reload();
      });
  }
}
