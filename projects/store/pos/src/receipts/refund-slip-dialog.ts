import { Component, inject } from '@angular/core';
import { MAT_DIALOG_DATA, MatDialogTitle } from '@angular/material/dialog';
import type { Refund, Sale } from '#store/contracts/sales';
import { ReceiptSheet } from './receipt-sheet';

@Component({
  selector: 'lm-refund-slip-dialog',
  imports: [MatDialogTitle, ReceiptSheet],
  template: `
    <h2 mat-dialog-title>Refund complete</h2>
    <lm-receipt-sheet [receipt]="data.sale" [slipOf]="data.refund" />
  `,
})
export class RefundSlipDialog {
  readonly data = inject<{ sale: Sale; refund: Refund }>(MAT_DIALOG_DATA);
}
