import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { AuthService } from '@lemonmart/auth';
import { describeError, Notice, Toasts } from '@lemonmart/ui';
import { LeftSales } from './left-sales';

@Component({
  selector: 'lm-left-sales-notice',
  imports: [MatButton, Notice],
  template: `
    @if (left.byCashier().length > 0) {
      <lm-notice>
        @for (cashier of left.byCashier(); track $index) {
          {{ cashier.name }} left {{ cashier.count }} unsent
          {{ cashier.count === 1 ? 'sale' : 'sales' }} in this browser.
        }
        @if (auth.can('sales:override')) {
          <button matButton type="button" (click)="send()">Send them</button>
        } @else {
          They go out when that cashier signs in here, or a manager sends them.
        }
      </lm-notice>
    }
  `,
  styles: ':host { display: contents; } lm-notice { margin: 0; }',
})
export class LeftSalesNotice {
  protected readonly auth = inject(AuthService);
  protected readonly left = inject(LeftSales);
  readonly #toasts = inject(Toasts);

  constructor() {
    void this.left.read();
  }

  protected async send(): Promise<void> {
    try {
      const refusals = await this.left.send();
      if (refusals.length === 0) return void this.#toasts.show('The sales were sent.');
      const reasons = [...new Set(refusals)].join(' ');
      this.#toasts.show(`${refusals.length} could not be recorded. ${reasons} See Refused sales.`, {
        kind: 'error',
      });
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
  }
}
