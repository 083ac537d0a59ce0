import { Component, input, output } from '@angular/core';

/** The numbered steps above a form. Each is a button, and the form decides whether to go there. */
@Component({
  selector: 'lm-step-list',
  template: `
    <ol aria-label="Steps">
      @for (name of steps(); track name) {
        <li>
          <button
            type="button"
            [attr.aria-current]="$index === current() ? 'step' : null"
            (click)="choose.emit($index)"
          >
            <span aria-hidden="true">{{ $index + 1 }}</span>{{ name }}
          </button>
        </li>
      }
    </ol>
  `,
  styles: `
    ol {
      display: flex;
      margin: 0 0 1.5rem;
      padding: 0;
      list-style: none;
    }
    li {
      flex: 1;
    }
    button {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: center;
      gap: 0.25rem 0.5rem;
      width: 100%;
      padding: 0.75rem 0;
      border: 0;
      border-block-end: 2px solid var(--mat-sys-outline-variant);
      background: none;
      color: var(--mat-sys-on-surface-variant);
      font: var(--mat-sys-title-small);
      cursor: pointer;
    }
    span {
      width: 1.5rem;
      border-radius: 50%;
      background: var(--mat-sys-surface-container-highest);
      line-height: 1.5rem;
    }
    [aria-current] {
      border-color: var(--mat-sys-primary);
      color: var(--mat-sys-on-surface);
    }
    [aria-current] span {
      outline: 1px solid transparent;
      background: var(--mat-sys-primary);
      color: var(--mat-sys-on-primary);
    }
  `,
})
export class StepList {
  readonly steps = input.required<readonly string[]>();
  readonly current = input.required<number>();
  readonly choose = output<number>();
}
