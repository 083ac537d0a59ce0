import { Component, ElementRef, inject, viewChild } from '@angular/core';
import type { Type } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatDialog, MatDialogConfig } from '@angular/material/dialog';
import { MatIcon } from '@angular/material/icon';
import { MatTooltip } from '@angular/material/tooltip';
import { RouterLink } from '@angular/router';
import { Confirmation, describeError, Loaded, PageHeader, Toasts } from '@lemonmart/ui';
import type { Category } from '#store/contracts/catalog';
import { allCategories, CategoryApi } from './category-api';
import { MergeDialog } from './merge-dialog';
import type { MergeChoice } from './merge-dialog';
import { NameDialog } from './name-dialog';

@Component({
  selector: 'lm-category-list',
  imports: [Loaded, MatButton, MatIcon, MatIconButton, MatTooltip, PageHeader, RouterLink],
  templateUrl: './category-list.html',
  styleUrl: '../../../../platform/ui/styles/table.css',
  styles: ':host { display: block; max-width: 48rem; } td:last-child { padding-block: 0; }',
})
export class CategoryList {
  readonly #api = inject(CategoryApi);
  readonly #dialog = inject(MatDialog);
  readonly #confirmation = inject(Confirmation);
  readonly #toasts = inject(Toasts);

  private readonly addButton = viewChild.required<string, ElementRef<HTMLElement>>('add', {
    read: ElementRef,
  });

  protected readonly categories = allCategories();

  /** Names a new category, or renames the one given. */
  protected name(category?: Category): void {
    this.#open(NameDialog, category, ({ name }) => this.#toasts.show(`${name} was saved.`));
  }

  protected merge(category: Category, all: readonly Category[]): void {
    const choice: MergeChoice = { category, others: all.filter((other) => other !== category) };
    this.#open(MergeDialog, choice, ({ name }) =>
      this.#removed(`${category.name} was merged into ${name}.`),
    );
  }

  protected async delete({ id, name }: Category): Promise<void> {
    const question = {
      title: `Delete ${name}?`,
      message: 'It has no products.',
      confirm: 'Delete',
    };
    if (!(await this.#confirmation.ask(question))) return;
    try {
      await this.#api.delete(id);
      this.#removed(`${name} was deleted.`);
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
    this.categories.reload();
  }

  /** The row that has the focus is about to go. */
  #removed(message: string): void {
    this.#toasts.show(message);
    this.addButton().nativeElement.focus({ preventScroll: true });
  }

  #open(dialog: Type<unknown>, data: unknown, tell: (result: Category) => unknown): void {
    const config = Object.assign(new MatDialogConfig<unknown>(), { data });
    const opened = this.#dialog.open<unknown, unknown, Category>(dialog, config);
    opened.afterClosed().subscribe((result) => {
      if (!result) return;
      tell(result);
      this.categories.reload();
    });
  }
}
