import { Component, inject } from '@angular/core';
import { MAT_DIALOG_DATA, MatDialogTitle } from '@angular/material/dialog';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { ReceiptSheet } from './receipt-sheet';

/** Reprints a receipt that the till still holds, so it needs no server. */
@Component({
  selector: 'lm-receipt-dialog',
  imports: [MatDialogTitle, ReceiptSheet],
  template: `
    <h2 mat-dialog-title>Receipt {{ data.number }}</h2>
    <lm-receipt-sheet [receipt]="data" [copy]="true" />
  `,
})
export class ReceiptDialog {
  readonly data = inject<ReceiptContents>(MAT_DIALOG_DATA);
}
