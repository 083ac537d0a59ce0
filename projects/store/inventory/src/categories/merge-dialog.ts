import { Component, inject, signal } from '@angular/core';
import { FormField, FormRoot, required } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { FieldError, Notice, submittableForm } from '@lemonmart/ui';
import type { Category } from '#store/contracts/catalog';
import { CategoryApi } from './category-api';

export interface MergeChoice {
  readonly category: Category;
  readonly others: readonly Category[];
}

/** Merges a category into one of the others. It closes with the one that remains. */
@Component({
  selector: 'lm-merge-dialog',
  imports: [FieldError, FormField, FormRoot, MatButton, MatDialogModule, MatInputModule, Notice],
  template: `
    <h2 mat-dialog-title>Merge {{ choice.category.name }}</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <p>
          All its products move to the category you choose, and it is removed. This cannot be
          undone.
        </p>
        <mat-form-field appearance="outline">
          <mat-label>Merge into</mat-label>
          <select matNativeControl [formField]="form.intoId">
            <option value="" hidden></option>
            @for (other of choice.others; track other.id) {
              <option [value]="other.id">{{ other.name }}</option>
            }
          </select>
          <mat-error [lmFieldError]="form.intoId" />
        </mat-form-field>
        @if (failure()) {
          <lm-notice kind="error">{{ failure() }}</lm-notice>
        }
      </mat-dialog-content>
      <mat-dialog-actions>
        <button matButton type="button" mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Merge</button>
      </mat-dialog-actions>
    </form>
  `,
  styleUrl: './dialog.css',
})
export class MergeDialog {
  readonly #api = inject(CategoryApi);
  readonly #dialog = inject<MatDialogRef<MergeDialog, Category>>(MatDialogRef);

  protected readonly choice = inject<MergeChoice>(MAT_DIALOG_DATA);
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    signal({ intoId: '' }),
    ({ intoId }) => {
      required(intoId, { message: 'Choose a category.' });
    },
    {
      failure: this.failure,
      send: async ({ intoId }) =>
        this.#dialog.close(await this.#api.merge(this.choice.category.id, intoId)),
    },
  );
}
