import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import type { Injector } from '@angular/core';
import { FormField, FormRoot, required } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import {
  MAT_DIALOG_DATA,
  MatDialog,
  MatDialogConfig,
  MatDialogModule,
  MatDialogRef,
} from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { describeError, FieldError, injectApi, Notice, submittableForm } from '@lemonmart/ui';
import { firstValueFrom } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import { hasCheckDigit } from '#store/contracts/catalog';
import type { ApprovalAction } from '#store/contracts/sales';
import { listenForScans } from '../scanner/listen-for-scans';

export interface ApprovalQuestion {
  readonly action: ApprovalAction;
  /** The action in a sentence, for the manager to read. */
  readonly summary: string;
}

/** Resolves to the approval's id, or to undefined when none was given. */
export function askForApproval(
  injector: Injector,
  data: ApprovalQuestion,
): Promise<string | undefined> {
  const config = Object.assign(new MatDialogConfig<ApprovalQuestion>(), {
    data,
    injector,
    width: '27rem',
    maxWidth: 'calc(100vw - 1rem)',
    autoFocus: 'input',
    delayFocusTrap: false,
  });
  const dialog = injector
    .get(MatDialog)
    .open<ApprovalDialog, ApprovalQuestion, string>(ApprovalDialog, config);
  return firstValueFrom(dialog.afterClosed(), { defaultValue: undefined });
}

/** A manager enters their PIN here, while the cashier stays signed in. */
@Component({
  selector: 'lm-approval-dialog',
  imports: [FieldError, FormField, FormRoot, MatButton, MatDialogModule, MatInputModule, Notice],
  template: `
    <h2 mat-dialog-title>Manager's approval</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <p>{{ data.summary }}</p>
        <mat-form-field appearance="outline" subscriptSizing="fixed" floatLabel="always">
          <mat-label>Manager</mat-label>
          <select matNativeControl [formField]="form.approverId">
            @for (approver of approvers(); track approver.id) {
              <option [value]="approver.id">{{ approver.name }}</option>
            }
          </select>
          <mat-error [lmFieldError]="form.approverId" />
        </mat-form-field>
        <mat-form-field appearance="outline">
          <mat-label>PIN</mat-label>
          <input
            matInput
            type="password"
            inputmode="numeric"
            autocomplete="one-time-code"
            [formField]="form.pin"
          />
          <mat-error [lmFieldError]="form.pin" />
        </mat-form-field>
      </mat-dialog-content>
      @if (obstacle() || failure(); as message) {
        <lm-notice kind="error">{{ message }}</lm-notice>
      }
      <mat-dialog-actions align="end">
        <button matButton [mat-dialog-close]="undefined">Cancel</button>
        <button matButton="filled" type="submit">Approve</button>
      </mat-dialog-actions>
    </form>
  `,
  styles: 'mat-form-field { display: block; } p { margin-top: 0; } lm-notice { margin: 0 1.5rem; }',
})
export class ApprovalDialog {
  protected readonly data = inject<ApprovalQuestion>(MAT_DIALOG_DATA);

  readonly #api = injectApi<StoreApi>();
  readonly #dialog = inject<MatDialogRef<ApprovalDialog, string>>(MatDialogRef);
  readonly #listed = this.#api.resource('/approvers', () => ({
    query: { kind: this.data.action.kind },
  }));

  protected readonly approvers = computed(() =>
    this.#listed.hasValue() ? this.#listed.value() : [],
  );
  protected readonly obstacle = computed(() => {
    if (this.#listed.error())
      return `An approval needs the server. ${describeError(this.#listed.error())}`;
    return this.#listed.hasValue() && this.approvers().length === 0
      ? 'No manager has a PIN yet. A manager sets one under Approval PIN.'
      : '';
  });

  readonly #model = linkedSignal<string, { approverId: string; pin: string }>({
    source: () => this.approvers()[0]?.id ?? '',
    computation: (approverId, previous) => ({ approverId, pin: previous?.value.pin ?? '' }),
  });
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    this.#model,
    (path) => {
      required(path.approverId);
      required(path.pin);
    },
    { send: (entry) => this.#send(entry), failure: this.failure },
  );

  constructor() {
    listenForScans({
      // Twelve digits that add up are a UPC. Eight may be an EAN, but one PIN in ten adds up too.
      mayBePin: (code) => /^\d{6,12}$/.test(code) && !(code.length === 12 && hasCheckDigit(code)),
      scanned: () => this.failure.set('A scan was ignored. Scan it again after the approval.'),
    });
  }

  async #send(entry: { approverId: string; pin: string }): Promise<void> {
    try {
      const { id } = await this.#api.post('/approvals', {
        body: { ...entry, action: this.data.action },
      });
      this.#dialog.close(id);
    } finally {
      this.form.pin().reset('');
    }
  }
}
