import { Component, input, output } from '@angular/core';
import { MatFormField, MatInput, MatLabel } from '@angular/material/input';

/** A date such as `2026-03-29`, for `listState`'s allowed values. */
export const DAY_PATTERN = /^2\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

export interface Days {
  readonly from: string;
  readonly to: string;
}

/** The first and last day of a period. Either may be empty. */
@Component({
  selector: 'lm-day-range',
  imports: [MatFormField, MatInput, MatLabel],
  template: `
    @for (end of ends; track end.name) {
      <mat-form-field subscriptSizing="dynamic">
        <mat-label>{{ end.label }}</mat-label>
        <input
          #day
          matInput
          type="date"
          min="2000-01-01"
          max="2999-12-31"
          [value]="days()[end.name]"
          (change)="pick(end.name, day)"
        />
      </mat-form-field>
    }
  `,
  styleUrl: '../../styles/date-input.css',
  styles: ':host { display: contents; } mat-form-field { min-width: 0; }',
})
export class DayRange {
  readonly days = input.required<Days>();
  readonly daysChange = output<Days>();

  protected readonly ends = [
    { name: 'from', label: 'From' },
    { name: 'to', label: 'To' },
  ] as const;

  protected pick(end: keyof Days, { value, validity }: HTMLInputElement): void {
    // Browsers report each keystroke of a year, beginning with the year 2.
    if (!validity.valid) return;
    const { from, to } = this.days();
    this.daysChange.emit({ from, to, [end]: value });
  }
}
