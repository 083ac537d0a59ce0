import { Injector } from '@angular/core';
import type { Type } from '@angular/core';
import { MatDialog, MatDialogConfig } from '@angular/material/dialog';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import { askForApproval, RefundDialog } from '@lemonmart/store-ui/dialogs';
import { firstValueFrom } from 'rxjs';
import { DiscountDialog } from '../basket/discount-dialog';
import { LineDialog } from '../basket/line-dialog';
import { ParkedDialog } from '../basket/parked-dialog';
import { PriceDialog } from '../basket/price-dialog';
import { WeighDialog } from '../basket/weigh-dialog';
import { CheckoutDialog } from '../checkout/checkout-dialog';
import { UnsentDialog } from '../outbox/unsent-dialog';
import { FindReceiptDialog } from '../receipts/find-receipt-dialog';
import { ReceiptDialog } from '../receipts/receipt-dialog';
import { RefundSlipDialog } from '../receipts/refund-slip-dialog';
import { CashMovementDialog } from '../till/cash-movement-dialog';
import { CloseTillDialog } from '../till/close-till-dialog';
import { OpenTillDialog } from '../till/open-till-dialog';

export { askForApproval };

const DIALOGS = {
  cashMovement: CashMovementDialog,
  checkout: CheckoutDialog,
  closeTill: CloseTillDialog,
  discount: DiscountDialog,
  findReceipt: FindReceiptDialog,
  line: LineDialog,
  openTill: OpenTillDialog,
  parked: ParkedDialog,
  price: PriceDialog,
  receipt: ReceiptDialog,
  refund: RefundDialog,
  refundSlip: RefundSlipDialog,
  unsent: UnsentDialog,
  weigh: WeighDialog,
};

export type DialogName = keyof typeof DIALOGS;

/** A dialog that needs something says what in its `data` member. */
export type DialogData<Name extends DialogName> =
  InstanceType<(typeof DIALOGS)[Name]> extends { data: infer Data } ? [data: Data] : [];

/** The second click of a double click would press whatever has taken the button's place. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopPropagation();
}

export async function openDialog(
  parent: Injector,
  name: DialogName,
  data: unknown,
): Promise<unknown> {
  const fields = { appearance: 'outline', subscriptSizing: 'dynamic' };
  const providers = [{ provide: MAT_FORM_FIELD_DEFAULT_OPTIONS, useValue: fields }];
  const config = Object.assign(new MatDialogConfig<unknown>(), {
    data,
    injector: Injector.create({ parent, providers }),
    width: '27rem',
    maxWidth: 'calc(100vw - 1rem)',
    // A cashier types ahead, so a dialog takes the focus at once and leaves at once.
    delayFocusTrap: false,
    enterAnimationDuration: 0,
    exitAnimationDuration: 0,
    // The second click of a double click lands on the backdrop.
    disableClose: true,
  });
  const dialog = parent
    .get(MatDialog)
    .open<unknown, unknown, unknown>(DIALOGS[name] as Type<unknown>, config);
  dialog.keydownEvents().subscribe(({ key }) => {
    if (key === 'Escape') dialog.close();
  });
  const element = dialog.componentRef?.location.nativeElement as HTMLElement | undefined;
  element?.addEventListener('click', ignoreSecondClick, true);
  return firstValueFrom(dialog.afterClosed(), { defaultValue: undefined });
}
