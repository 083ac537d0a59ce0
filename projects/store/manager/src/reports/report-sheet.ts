import { Component, ElementRef, inject, input } from '@angular/core';
import { printAlone, Store, StoreDatePipe } from '@lemonmart/store-ui';
import type { Days } from '@lemonmart/ui';

/** A report under its heading. While it is on the screen, printing the page prints it alone. */
@Component({
  selector: 'lm-report-sheet',
  imports: [StoreDatePipe],
  template: `
    <h2>{{ heading() }}</h2>
    <p>
      {{ store.settings().name }}, {{ days().from | storeDate }}
      @if (days().to !== days().from) {
        to {{ days().to | storeDate }}
      }
    </p>
    <ng-content />
  `,
  styles: `
    :host {
      display: block;
    }
    h2 {
      margin-block-end: 0;
    }
    p {
      margin-block-start: 0.25rem;
    }
    @media print {
      :host {
        --mat-sys-on-surface-variant: #000;
        --mat-sys-outline-variant: #999;
        color: #000;
      }
    }
  `,
})
export class ReportSheet {
  readonly heading = input.required<string>();
  readonly days = input.required<Days>();

  protected readonly store = inject(Store);

  constructor() {
    printAlone(inject<ElementRef<HTMLElement>>(ElementRef).nativeElement, 'sheet');
  }
}
