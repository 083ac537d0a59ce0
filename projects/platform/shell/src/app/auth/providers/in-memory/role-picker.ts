import { Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatFormField, MatHint, MatInput, MatLabel } from '@angular/material/input';
import { AUTH_SETTINGS } from '../../auth-settings';

/** The in-memory provider's sign-in form. */
@Component({
  selector: 'lm-role-picker',
  imports: [MatButton, MatFormField, MatHint, MatInput, MatLabel],
  template: `
    <form (submit)="$event.preventDefault(); pick(roles.value)">
      <mat-form-field appearance="outline" subscriptSizing="dynamic">
        <mat-label>Roles</mat-label>
        <input #roles matInput autocomplete="off" [value]="known" />
        <mat-hint>Any roles, or none, separated by commas.</mat-hint>
      </mat-form-field>
      <button matButton="filled">Sign in</button>
    </form>
  `,
  styles: `
    form {
      display: grid;
      gap: 16px;
    }
  `,
})
export class RolePicker {
  readonly send = input.required<(roles: readonly string[]) => Promise<void>>();

  protected readonly known = Object.keys(inject(AUTH_SETTINGS).permissions).join(', ');

  protected pick(text: string): void {
    void this.send()(text.split(',').flatMap((role) => role.trim() || []));
  }
}
