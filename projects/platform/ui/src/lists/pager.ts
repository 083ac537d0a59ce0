import { Component, computed, input, output } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { PAGE_SIZES, type Paging } from './list-state';

/**
 * Turns the pages of a collection, at a fraction of `MatPaginator`'s weight.
 *
 * ```html
 * <lm-pager [page]="page" (turn)="list.set($event)" />
 * ```
 */
@Component({
  selector: 'lm-pager',
  imports: [MatIcon, MatIconButton],
  host: { role: 'group', 'aria-label': 'Pages' },
  template: `
    <label>
      Rows
      <select #size (change)="turn.emit({ page: 1, pageSize: +size.value })">
        @for (option of sizes; track option) {
          <option [value]="option" [selected]="option === page().pageSize">{{ option }}</option>
        }
      </select>
    </label>
    <span aria-live="polite">{{ range() }}</span>
    <div>
      @for (step of steps(); track step.label) {
        <button
          matIconButton
          type="button"
          disabledInteractive
          [attr.aria-label]="step.label"
          [disabled]="step.to === page().page"
          (click)="turn.emit({ page: step.to, pageSize: page().pageSize })"
        >
          <mat-icon>{{ step.icon }}</mat-icon>
        </button>
      }
    </div>
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: flex-end;
      gap: 0.25rem 1.25rem;
      padding-block: 0.5rem;
      font: var(--mat-sys-body-medium);
      color: var(--mat-sys-on-surface-variant);
    }
    select {
      margin-inline-start: 0.25rem;
      padding: 0.375rem;
      border: 1px solid var(--mat-sys-outline);
      border-radius: var(--mat-sys-corner-extra-small);
      background: var(--mat-sys-surface);
      color: var(--mat-sys-on-surface);
      font: inherit;
    }
  `,
})
export class Pager {
  /** The page that the server sent. */
  readonly page = input.required<Paging & { readonly total: number }>();
  readonly turn = output<Paging>();

  protected readonly sizes = PAGE_SIZES;

  protected readonly range = computed(() => {
    const { page, pageSize, total } = this.page();
    const first = (page - 1) * pageSize + 1;
    const last = Math.min(page * pageSize, total);
    const shown = first > last ? 'None' : `${first.toLocaleString()}–${last.toLocaleString()}`;
    return `${shown} of ${total.toLocaleString()}`;
  });

  protected readonly steps = computed(() => {
    const { page, pageSize, total } = this.page();
    const last = Math.max(1, Math.ceil(total / pageSize));
    const within = (wanted: number): number => Math.min(Math.max(wanted, 1), last);
    return [
      { label: 'First page', icon: 'first_page', to: 1 },
      { label: 'Previous page', icon: 'chevron_left', to: within(page - 1) },
      { label: 'Next page', icon: 'chevron_right', to: within(page + 1) },
      { label: 'Last page', icon: 'last_page', to: last },
    ];
  });
}
