import { Component, inject, type Injector } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  MAT_DIALOG_DATA,
  MatDialog,
  MatDialogActions,
  MatDialogClose,
  MatDialogConfig,
  MatDialogContent,
  MatDialogTitle,
} from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';
import type { Question } from './question';

@Component({
  selector: 'lm-confirm-dialog',
  imports: [MatButton, MatDialogActions, MatDialogClose, MatDialogContent, MatDialogTitle],
  // The safe answer comes first, so that it has the focus and a stray Enter does no harm.
  template: `
    <h2 mat-dialog-title>{{ question.title }}</h2>
    <mat-dialog-content id="lm-confirm-message">{{ question.message }}</mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton [mat-dialog-close]="false">{{ question.cancel ?? 'Cancel' }}</button>
      <button matButton="filled" [mat-dialog-close]="true">{{ question.confirm }}</button>
    </mat-dialog-actions>
  `,
  styles: ':host { overflow-wrap: anywhere; }',
})
export class ConfirmDialog {
  protected readonly question = inject<Question>(MAT_DIALOG_DATA);
}

export async function openConfirmDialog(injector: Injector, question: Question): Promise<boolean> {
  const config = new MatDialogConfig<Question>();
  config.data = question;
  config.role = 'alertdialog';
  config.ariaDescribedBy = 'lm-confirm-message';
  config.width = '26rem';
  const dialog = injector
    .get(MatDialog)
    .open<ConfirmDialog, Question, boolean>(ConfirmDialog, config);
  return (await firstValueFrom(dialog.afterClosed(), { defaultValue: false })) === true;
}
