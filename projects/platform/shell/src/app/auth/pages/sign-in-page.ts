import { Component, effect, inject, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { BrowserPage } from '../browser-page';
import { SignInFlow } from '../flows/sign-in-flow';
import { SignInPanel } from './sign-in-panel';

@Component({
  selector: 'lm-sign-in-page',
  imports: [SignInPanel],
  template: `
    @if (isSecure) {
      <h1>Sign in</h1>
      @if (auth.status() === 'signed-out') {
        <lm-sign-in-panel />
      }
    } @else {
      <h1>Signing in needs HTTPS</h1>
      <p>
        This page was opened over plain http, where a password can be read on the network and the
        browser withholds the cryptography that signing in uses. Open it with https://, or on
        localhost.
      </p>
    }
  `,
  styleUrl: './auth-card.scss',
})
export class SignInPage {
  protected readonly auth = inject(AuthService);
  protected readonly isSecure = inject(BrowserPage).isSecure;

  constructor() {
    const flow = inject(SignInFlow);
    const router = inject(Router);
    // The user may have come here by a bookmark, or have signed in in another tab.
    const moveOn = effect(() => {
      if (!this.auth.user() || router.currentNavigation()) return;
      moveOn.destroy();
      untracked(() => void flow.proceed());
    });
  }
}
