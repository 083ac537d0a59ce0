import { Component, computed, inject, input, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import type { HasUnsavedChanges } from '@lemonmart/auth';
import { ProfileForm } from '@lemonmart/profile';
import { Confirmation, Loaded, PageHeader, Toasts } from '@lemonmart/ui';
import type { Person } from '#contracts/people';
import { loadableUser, type ResolvedUser } from './resolve-user';
import { UserDirectory, USERS_URL, userUrl } from './user-directory';

/** The profile form, for an administrator who adds or edits someone. */
@Component({
  selector: 'lm-user-editor',
  imports: [Loaded, MatButton, PageHeader, ProfileForm, RouterLink],
  template: `
    <lm-page-header [heading]="heading()">
      <a matButton routerLink=".." queryParamsHandling="preserve">Cancel</a>
    </lm-page-header>
    @if (resolved()) {
      <lm-profile-form
        *lmLoaded="user; let person"
        [person]="person"
        [url]="userUrl(person.id)"
        [roles]="directory.roles()"
        (saved)="finish($event)"
      />
    } @else {
      <lm-profile-form [url]="usersUrl" [roles]="directory.roles()" (saved)="finish($event)" />
    }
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
  protected readonly usersUrl = USERS_URL;
  protected readonly userUrl = userUrl;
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
