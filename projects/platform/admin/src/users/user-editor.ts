import { Component, computed, inject, input, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import type { HasUnsavedChanges } from '@lemonmart/auth';
import { ProfileForm } from '@lemonmart/profile';
import { Confirmation, Loaded, Notice, PageHeader, Toasts } from '@lemonmart/ui';
import type { Person } from '#contracts/people';
import { loadableUser, type ResolvedUser } from './resolve-user';
import { UserDirectory } from './user-directory';

/** The profile form, for an administrator who adds or edits someone. */
@Component({
  selector: 'lm-user-editor',
  imports: [Loaded, MatButton, Notice, PageHeader, ProfileForm, RouterLink],
  template: `
    <lm-page-header [heading]="heading()">
      <a matButton routerLink=".." queryParamsHandling="preserve">Cancel</a>
    </lm-page-header>
    <ng-container *lmLoaded="directory.roleList; let roles">
      @if (resolved()) {
        <ng-container *lmLoaded="user; let person">
          @if (directory.lockOn(person); as reason) {
            <lm-notice>{{ reason }}</lm-notice>
          } @else {
            <lm-profile-form
              [person]="person"
              [url]="directory.urlOf(person.id)"
              [roles]="roles.assignable"
              (saved)="finish($event)"
            />
          }
        </ng-container>
      } @else {
        <lm-profile-form
          [url]="directory.urlOf()"
          [roles]="roles.assignable"
          (saved)="finish($event)"
        />
      }
    </ng-container>
  `,
  styles: 'lm-page-header { max-width: 46rem; }',
})
export class UserEditor implements HasUnsavedChanges {
  /** Undefined on the route that adds a user. */
  readonly resolved = input<ResolvedUser>();

  readonly #router = inject(Router);
  readonly #route = inject(ActivatedRoute);
  readonly #toasts = inject(Toasts);
  readonly #confirmation = inject(Confirmation);

  protected readonly directory = inject(UserDirectory);
  protected readonly user = loadableUser(this.resolved);
  protected readonly form = viewChild(ProfileForm);
  protected readonly heading = computed(() =>
    this.resolved() ? `Edit ${this.user.value()?.displayName ?? 'a user'}` : 'Add a user',
  );

  hasUnsavedChanges(): boolean {
    return this.form()?.changed() ?? false;
  }

  confirmLeave(): Promise<boolean> {
    return this.#confirmation.askToLeave();
  }

  protected finish(person: Person): void {
    this.directory.noteChange();
    this.#toasts.show(`${person.displayName} is ${this.resolved() ? 'saved' : 'added'}.`);
    void this.#router.navigate([person.id], {
      relativeTo: this.#route.parent,
      queryParamsHandling: 'preserve',
    });
  }
}
