import { Component, computed, inject, input, linkedSignal, output } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { Slot } from '@lemonmart/ui/host';
import { logoOf } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { pathOf, PROFILE_LINK } from '../remotes/destinations';

@Component({
  selector: 'lm-toolbar',
  imports: [RouterLink, Slot],
  template: `
    @if (hasMenu()) {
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
    <div class="widgets"><lm-slot name="toolbar" /></div>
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
    } @else if (offersSignIn()) {
      <button type="button" class="lm-button sign-out" (click)="auth.signIn()">Sign in</button>
    }
  `,
  styleUrl: './toolbar.scss',
})
export class Toolbar {
  readonly hasMenu = input.required<boolean>();
  readonly menuRequested = output();

  readonly #navigation = inject(Router).lastSuccessfulNavigation;
  protected readonly auth = inject(AuthService);
  protected readonly brand = inject(SHELL_CONFIG).brand;
  protected readonly logo = logoOf(this.brand);
  protected readonly profileLink = PROFILE_LINK;
  protected readonly initials = computed(() => initialsOf(this.auth.user()?.name ?? ''));
  /** On a public remote's pages. Those of signing in and out have a button of their own. */
  protected readonly offersSignIn = computed(() => {
    const url = this.#navigation()?.finalUrl;
    return (
      this.auth.status() === 'signed-out' && this.hasMenu() && url && pathOf(url)[0] !== 'auth'
    );
  });
  /** Cleared when it fails to load, so that the initials show instead. */
  protected readonly picture = linkedSignal(() => this.auth.user()?.picture);
}

const characters = new Intl.Segmenter();

/** The first characters of the first and last words. An accent stays with its letter. */
export function initialsOf(name: string): string {
  const [first, ...rest] = name.trim().split(/\s+/);
  return [first, rest.at(-1)]
    .map((word = '') => characters.segment(word).containing(0)?.segment ?? '')
    .join('')
    .toLocaleUpperCase();
}
