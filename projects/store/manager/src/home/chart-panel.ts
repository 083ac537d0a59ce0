import { Component, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';

/** A titled chart, with a switch to the same figures as a table. */
@Component({
  selector: 'lm-chart-panel',
  imports: [MatButton],
  template: `
    <section class="panel" [attr.aria-label]="heading()">
      <header>
        <h2>{{ heading() }}</h2>
        @if (!empty()) {
          <button matButton type="button" (click)="asTable.set(!asTable())">
            {{ asTable() ? 'Show chart' : 'Show table' }}
          </button>
        }
      </header>
      @if (empty()) {
        <p class="quiet">Nothing was sold in this period.</p>
      } @else {
        <ng-content />
      }
    </section>
  `,
  styleUrl: '../../../../platform/ui/styles/panel.css',
  styles: `
    :host {
      display: grid;
      min-width: 0;
    }
    header {
      display: flex;
      align-items: baseline;
      justify-content: space-between;
    }
    button {
      margin-block: -0.5rem;
    }
  `,
})
export class ChartPanel {
  readonly heading = input.required<string>();
  readonly empty = input.required<boolean>();
  readonly asTable = signal(false);
}
