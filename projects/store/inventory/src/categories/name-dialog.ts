import { Component, inject, signal } from '@angular/core';
import { FormField, FormRoot } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { FieldError, Notice, requiredText, submittableForm, textUpTo } from '@lemonmart/ui';
import { CATALOG_LIMITS } from '#store/contracts/catalog';
import type { Category } from '#store/contracts/catalog';
import { CategoryApi } from './category-api';

/** Renames the category that it is given, or else creates one. It closes with the result. */
@Component({
  selector: 'lm-name-dialog',
  imports: [FieldError, FormField, FormRoot, MatButton, MatDialogModule, MatInputModule, Notice],
  template: `
    <h2 mat-dialog-title>{{ category ? 'Rename ' + category.name : 'New category' }}</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        @if (failure()) {
          <lm-notice kind="error">{{ failure() }}</lm-notice>
        }
        <mat-form-field appearance="outline" subscriptSizing="dynamic">
          <mat-label>Name</mat-label>
          <input matInput autocomplete="off" [formField]="form.name" />
          <mat-error [lmFieldError]="form.name" />
        </mat-form-field>
      </mat-dialog-content>
      <mat-dialog-actions>
        <button matButton type="button" mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Save</button>
      </mat-dialog-actions>
    </form>
  `,
  styleUrl: './dialog.css',
})
export class NameDialog {
  readonly #api = inject(CategoryApi);
  readonly #dialog = inject<MatDialogRef<NameDialog, Category>>(MatDialogRef);

  protected readonly category = inject<Category | undefined>(MAT_DIALOG_DATA);
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    signal({ name: this.category?.name ?? '' }),
    ({ name }) => {
      requiredText(name);
      textUpTo(name, CATALOG_LIMITS.categoryLength);
    },
    { failure: this.failure, send: ({ name }) => this.#save(name) },
  );

  async #save(name: string): Promise<void> {
    const id = this.category?.id;
    this.#dialog.close(await (id ? this.#api.rename(id, name) : this.#api.create(name)));
  }
}
