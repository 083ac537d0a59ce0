import { Component, input } from '@angular/core';
import { type FieldTree, FormField, schema } from '@angular/forms/signals';
import { MatInputModule } from '@angular/material/input';
import { FieldError, requiredText, satisfies } from '@lemonmart/ui';
import { isInitial, PEOPLE_LIMITS, type PersonName } from '#contracts/people';
import { oneLine } from './line-rules';

/** The rules that go with {@link NameFields}. Only a first name is needed: some people have no other. */
export const nameRules = schema<PersonName>((name) => {
  requiredText(name.first, 'Enter a first name.');
  oneLine(name.first, PEOPLE_LIMITS.nameLength);
  satisfies(name.middle, (text) =>
    text.trim() === '' || isInitial(text.trim()) ? undefined : 'One letter.',
  );
  oneLine(name.last, PEOPLE_LIMITS.nameLength);
});

/** A name as part of any form: `apply(path.name, nameRules)`, then `<lm-name-fields [name]="form.name" />`. */
@Component({
  selector: 'lm-name-fields',
  imports: [FieldError, FormField, MatInputModule],
  template: `
    <div class="fields" role="group" aria-label="Name">
      <mat-form-field>
        <mat-label>First name</mat-label>
        <input
          matInput
          dir="auto"
          [attr.autocomplete]="own() ? 'given-name' : 'off'"
          [formField]="name().first"
        />
        <mat-error [lmFieldError]="name().first" />
      </mat-form-field>
      <mat-form-field class="short">
        <mat-label>Middle initial</mat-label>
        <input matInput dir="auto" autocomplete="off" [formField]="name().middle" />
        <mat-error [lmFieldError]="name().middle" />
      </mat-form-field>
      <mat-form-field>
        <mat-label>Last name</mat-label>
        <input
          matInput
          dir="auto"
          [attr.autocomplete]="own() ? 'family-name' : 'off'"
          [formField]="name().last"
        />
        <mat-error [lmFieldError]="name().last" />
      </mat-form-field>
    </div>
  `,
  styleUrl: './fieldset.css',
})
export class NameFields {
  readonly name = input.required<FieldTree<PersonName>>();
  /** Whether it is the user's own name, which the browser may then fill in. */
  readonly own = input(false);
}
