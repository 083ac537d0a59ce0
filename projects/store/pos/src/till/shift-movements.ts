import { Component, inject, input } from '@angular/core';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { TillApi } from './till-api';

/** The cash put in and taken out during a shift, and its refunds, newest first. */
@Component({
  selector: 'lm-shift-movements',
  imports: [MoneyPipe, StoreDatePipe],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    @if (movements.error()) {
      <p>This shift's movements did not load.</p>
    } @else if (movements.hasValue() && movements.value().length > 0) {
      <h3>This shift's movements</h3>
      <dl class="figures">
        @for (movement of movements.value(); track movement.id) {
          <div>
            <dt>
              {{ movement.at | storeDate: 'time' }} · {{ labels[movement.kind]
              }}{{ movement.reason ? ': ' + movement.reason : '' }}
              @if (movement.card > 0) {
                ({{ movement.card | money }} to a card)
              }
            </dt>
            <dd>{{ (movement.kind === 'in' ? movement.cash : -movement.cash) | money }}</dd>
          </div>
        }
      </dl>
    }
  `,
  styles: 'h3 { margin: 0.5rem 0 0.25rem; font: var(--mat-sys-title-small); }',
})
export class ShiftMovements {
  readonly tillId = input.required<string>();

  protected readonly labels = { in: 'Cash in', out: 'Cash out', refund: 'Refund' };
  protected readonly movements = inject(TillApi).resource('/own-tills/{id}/movements', () => ({
    path: { id: this.tillId() },
  }));
}
