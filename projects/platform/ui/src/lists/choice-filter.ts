import { Component, input, output } from '@angular/core';
import { MatFormField, MatInput, MatLabel } from '@angular/material/input';

export interface Choice {
  readonly id: string;
  readonly name: string;
}

/** Narrows a list to one of a few choices. The empty id stands for all of them. */
@Component({
  selector: 'lm-choice-filter',
  imports: [MatFormField, MatInput, MatLabel],
  template: `
    <mat-form-field subscriptSizing="dynamic" floatLabel="always">
      <mat-label>{{ label() }}</mat-label>
      <select #box matNativeControl (change)="valueChange.emit(box.value)">
        <option value="" [selected]="!value()">{{ all() }}</option>
        @for (choice of choices(); track choice.id) {
          <option [value]="choice.id" [selected]="choice.id === value()">{{ choice.name }}</option>
        }
      </select>
    </mat-form-field>
  `,
  styles: 'mat-form-field { width: 100%; }',
})
export class ChoiceFilter {
  readonly label = input.required<string>();
  readonly all = input('All');
  readonly choices = input.required<readonly Choice[]>();
  readonly value = input.required<string>();
  readonly valueChange = output<string>();
}
