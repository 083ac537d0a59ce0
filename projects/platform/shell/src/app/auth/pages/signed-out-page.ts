import { Location } from '@angular/common';
import { afterNextRender, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { BrowserPage } from '../browser-page';
import { SignOutFlow, type SignOutNote } from '../flows/sign-out-flow';

@Component({
  selector: 'lm-signed-out-page',
  imports: [RouterLink],
  template: `
    @if (closing()) {
      <h1>Signing out</h1>
      <p role="status">One moment…</p>
    } @else if (auth.user(); as user) {
      <h1>You are signed in</h1>
      <p>This browser is signed in as {{ user.name }}.</p>
      <a class="lm-button filled" routerLink="/">Continue</a>
    } @else {
      <h1>You are signed out</h1>
      @if (wasIdle) {
        <p>You were signed out because you had not been active for a while.</p>
      }
      @if (providerWasDown) {
        <p>
          The sign-in service could not be reached, so it may still remember you. On a shared
          computer, close the browser.
        </p>
      }
      <button type="button" class="lm-button filled" (click)="auth.signIn({ returnUrl: '/' })">
        Sign in
      </button>
    }
  `,
  styleUrl: './auth-card.scss',
})
export class SignedOutPage {
  readonly #signOut = inject(SignOutFlow);

  protected readonly auth = inject(AuthService);
  protected readonly closing = inject(BrowserPage).closing;
  protected readonly wasIdle = this.#hasNote('idle');
  protected readonly providerWasDown = this.#hasNote('provider-down');

  constructor() {
    const location = inject(Location);
    // The provider adds its `state` to the address, which is of no use in a bookmark.
    afterNextRender(() => {
      if (location.path().includes('state=')) location.replaceState(`/${SIGNED_OUT_PATH}`);
    });
  }

  /** A note is for the page that loads after the sign-out, not for the one that is closing. */
  #hasNote(note: SignOutNote): boolean {
    return !this.closing() && this.#signOut.takeNote(note);
  }
}
