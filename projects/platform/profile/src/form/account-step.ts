import { Component, computed, inject, input } from '@angular/core';
import { type FieldTree, FormField } from '@angular/forms/signals';
import { MatInputModule } from '@angular/material/input';
import { FieldError } from '@lemonmart/ui';
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import { ageText } from '../card/age-text';
import { NameFields } from '../parts/name-fields';
import { PicturePicker } from '../parts/picture-picker';
import { RolePicker } from '../parts/role-picker';
import { LevelRater } from '../rater/level-rater';
import type { ProfileModel } from './profile-model';

/** The first step of the profile form: who the person is, and what they may do. */
@Component({
  selector: 'lm-account-step',
  imports: [
    FieldError,
    FormField,
    LevelRater,
    MatInputModule,
    NameFields,
    PicturePicker,
    RolePicker,
  ],
  template: `
    @let profile = form();
    <div>
      <lm-picture-picker [personName]="profile.name().value()" [formField]="profile.picture" />
      <p class="fault" role="alert" [lmFieldError]="profile.picture"></p>
    </div>
    <div>
      <lm-name-fields [name]="profile.name" [own]="own()" />
      <div class="fields">
        <mat-form-field>
          <mat-label>Email</mat-label>
          <input
            matInput
            inputmode="email"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            [formField]="profile.email"
          />
          <mat-error [lmFieldError]="profile.email" />
        </mat-form-field>
        <mat-form-field>
          <mat-label>Date of birth</mat-label>
          <input
            matInput
            type="date"
            [attr.autocomplete]="own() ? 'bday' : 'off'"
            [formField]="profile.dateOfBirth"
          />
          <mat-hint>{{ age() }}</mat-hint>
          <mat-error [lmFieldError]="profile.dateOfBirth" />
        </mat-form-field>
      </div>
    </div>
    <lm-role-picker [choices]="roles()" [formField]="profile.roles">
      @if (profile.roles().disabled()) {
        <p class="hint">
          {{
            managedElsewhere()
              ? 'The email and the roles are managed at the identity provider.'
              : 'Only ' + accessContact() + ' can change the email and the roles.'
          }}
        </p>
      }
      <p class="fault" role="alert" [lmFieldError]="profile.roles"></p>
    </lm-role-picker>
    @if (level) {
      <lm-level-rater [label]="level.label" [formField]="profile.level" />
    }
  `,
  styleUrls: ['../parts/fieldset.css', '../../../ui/styles/date-input.css'],
  styles: ':host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.75rem; }',
})
export class AccountStep {
  readonly form = input.required<FieldTree<ProfileModel>>();
  readonly roles = input.required<readonly string[]>();
  readonly own = input.required<boolean>();
  readonly managedElsewhere = input.required<boolean>();
  readonly accessContact = input.required<string>();

  protected readonly level = inject(PROFILE_LEVEL);
  protected readonly age = computed(() => {
    const day = this.form().dateOfBirth();
    return day.value() && day.valid() ? ageText(day.value()) : '';
  });
}
