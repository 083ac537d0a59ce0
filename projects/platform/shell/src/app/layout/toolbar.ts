import { Component, computed, inject, linkedSignal, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { logoOf } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { PROFILE_LINK } from '../remotes/destinations';
import { initialsOf } from './initials';

@Component({
  selector: 'lm-toolbar',
  imports: [RouterLink],
  template: `
    @if (auth.user()) {
      <button
        type="button"
        class="lm-button plain menu"
        aria-label="Open the menu"
        aria-haspopup="dialog"
        (click)="menuRequested.emit()"
      >
        <span class="material-icons" aria-hidden="true">menu</span>
      </button>
    }
    <a class="brand" routerLink="/">
      <img [src]="logo" alt="" height="32" />
      <span>{{ brand.name }}</span>
    </a>
    @if (auth.user(); as user) {
      <a class="user" [routerLink]="profileLink" title="Your profile">
        @if (picture(); as source) {
          <img
            class="avatar"
            [src]="source"
            alt=""
            referrerpolicy="no-referrer"
            (error)="picture.set(undefined)"
          />
        } @else {
          <span class="avatar" aria-hidden="true">{{ initials() }}</span>
        }
        <span class="name">{{ user.name }}</span>
      </a>
      <button type="button" class="lm-button sign-out" (click)="auth.signOut()">Sign out</button>
    }
  `,
  styleUrl: './toolbar.scss',
})
export class Toolbar {
  readonly menuRequested = output();

  protected readonly auth = inject(AuthService);
  protected readonly brand = inject(SHELL_CONFIG).brand;
  protected readonly logo = logoOf(this.brand);
  protected readonly profileLink = PROFILE_LINK;
  protected readonly initials = computed(() => initialsOf(this.auth.user()?.name ?? ''));
  /** Cleared when it fails to load, so that the initials show instead. */
  protected readonly picture = linkedSignal(() => this.auth.user()?.picture);
}
