import { Component, input, linkedSignal, model } from '@angular/core';
import type { FormValueControl } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { PEOPLE_LIMITS } from '#contracts/people';
import { roleNames } from '../card/role-name';

/** Ticks roles. One can be named too, since another team's remote may bring its own. */
@Component({
  selector: 'lm-role-picker',
  imports: [MatButton, MatCheckbox, MatInputModule],
  template: `
    <fieldset>
      <legend>Roles</legend>
      <div class="choices">
        @for (role of offered(); track role) {
          <mat-checkbox
            [checked]="value().includes(role)"
            [disabled]="disabled()"
            (change)="hold(role, $event.checked)"
            >{{ roleNames([role]) }}</mat-checkbox
          >
        }
        @if (!disabled()) {
          <mat-form-field subscriptSizing="dynamic">
            <mat-label>Another role</mat-label>
            <input
              #other
              matInput
              autocomplete="off"
              autocapitalize="off"
              [maxLength]="longest"
              (change)="add(other)"
              (keydown.enter)="$event.preventDefault(); add(other)"
            />
            <button matButton matSuffix type="button" aria-label="Add role" (click)="add(other)">
              Add
            </button>
          </mat-form-field>
        }
      </div>
      <ng-content />
    </fieldset>
  `,
  styleUrl: './fieldset.css',
  styles: `
    .choices {
      --mat-form-field-container-height: 44px;
      --mat-form-field-container-vertical-padding: 10px;
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.5rem 1rem;
      overflow-wrap: anywhere;
    }
    mat-form-field {
      width: 14rem;
    }
  `,
})
export class RolePicker implements FormValueControl<string[]> {
  readonly value = model<string[]>([]);
  readonly disabled = input(false);
  readonly choices = input.required<readonly string[]>();

  protected readonly roleNames = roleNames;
  protected readonly longest = PEOPLE_LIMITS.roleLength;
  /** A role that was unticked stays on offer, so that a slip can be undone. */
  protected readonly offered = linkedSignal<string[], string[]>({
    source: () => [...this.choices(), ...this.value()],
    computation: (roles, previous) => [...new Set([...(previous?.value ?? []), ...roles])],
  });

  protected hold(role: string, held: boolean): void {
    const others = this.value().filter((other) => other !== role);
    this.value.set((held ? [...others, role] : others).sort());
  }

  protected add(input: HTMLInputElement): void {
    const typed = input.value.trim();
    // Roles are shown with a capital, and "Admin" typed here must not make a second role.
    const role = this.offered().find((known) => roleNames([known]) === typed) ?? typed;
    if (role) this.hold(role, true);
    input.value = '';
  }
}
