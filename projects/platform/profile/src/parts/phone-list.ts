import {
  afterNextRender,
  Component,
  ElementRef,
  inject,
  Injector,
  input,
  viewChild,
} from '@angular/core';
import { applyEach, type FieldTree, FormField, schema } from '@angular/forms/signals';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatInputModule } from '@angular/material/input';
import { FieldError, satisfies } from '@lemonmart/ui';
import {
  parsePhone,
  PEOPLE_LIMITS,
  type Phone,
  PHONE_ADVICE,
  PHONE_TYPES,
} from '#contracts/people';
import { PhoneInput } from './phone-input';
import { PHONE_TYPE_NAMES } from './phone-types';

export const phoneRules = schema<Phone[]>((phones) => {
  applyEach(phones, (phone) => {
    satisfies(phone.number, (text) => (parsePhone(text) ? undefined : PHONE_ADVICE));
  });
});

/** Any number of phones, each with its type. */
@Component({
  selector: 'lm-phone-list',
  imports: [FieldError, FormField, MatButton, MatIcon, MatIconButton, MatInputModule, PhoneInput],
  template: `
    <fieldset>
      <legend>Phones</legend>
      @for (phone of phones(); track phone) {
        <div class="fields" role="group" [attr.aria-label]="'Phone ' + ($index + 1)">
          <mat-form-field class="short" subscriptSizing="dynamic">
            <mat-label>Type</mat-label>
            <select matNativeControl [formField]="phone.type">
              @for (type of types; track type) {
                <option [value]="type">{{ typeNames[type] }}</option>
              }
            </select>
          </mat-form-field>
          <mat-form-field subscriptSizing="dynamic">
            <mat-label>Number</mat-label>
            <input
              matInput
              lmPhone
              type="tel"
              [attr.autocomplete]="own() ? 'tel' : 'off'"
              [formField]="phone.number"
            />
            <button
              matIconButton
              matSuffix
              type="button"
              [attr.aria-label]="'Remove phone ' + ($index + 1)"
              (click)="remove($index)"
            >
              <mat-icon>delete</mat-icon>
            </button>
            <mat-error [lmFieldError]="phone.number" />
          </mat-form-field>
        </div>
      }
      <button #adder matButton type="button" [disabled]="phones().length >= most" (click)="add()">
        <mat-icon>add</mat-icon>Add a phone
      </button>
    </fieldset>
  `,
  styleUrl: './fieldset.css',
  styles: 'div.fields { row-gap: 0.75rem; margin-block-end: 0.75rem; }',
})
export class PhoneList {
  readonly phones = input.required<FieldTree<Phone[]>>();
  readonly own = input(false);

  readonly #injector = inject(Injector);
  protected readonly adder = viewChild.required<string, ElementRef<HTMLElement>>('adder', {
    read: ElementRef,
  });
  protected readonly types = PHONE_TYPES;
  protected readonly typeNames = PHONE_TYPE_NAMES;
  protected readonly most = PEOPLE_LIMITS.phones;

  protected add(): void {
    const index = this.phones().length;
    this.phones()().value.update((phones) => [...phones, { type: 'mobile', number: '' }]);
    this.#afterRender(() => this.phones()[index]?.number().focusBoundControl());
  }

  protected remove(index: number): void {
    this.phones()().value.update((phones) => phones.toSpliced(index, 1));
    this.#afterRender(() => this.adder().nativeElement.focus());
  }

  #afterRender(action: () => void): void {
    afterNextRender(action, { injector: this.#injector });
  }
}
