import { Component, effect, inject } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { AUTH_SETTINGS } from '../auth-settings';
import { IdleWatch } from '../flows/idle-watch';
import { SignInFlow } from '../flows/sign-in-flow';
import { SignInPanel } from '../pages/sign-in-panel';
import { Modal } from './modal';

/** The banners and dialogs that the sign-in may need over any screen. It goes above the outlet. */
@Component({
  selector: 'lm-auth-prompts',
  imports: [Modal, SignInPanel],
  templateUrl: './auth-prompts.html',
  styleUrl: './auth-prompts.scss',
})
export class AuthPrompts {
  protected readonly auth = inject(AuthService);
  protected readonly idle = inject(IdleWatch);
  protected readonly asking = inject(SignInFlow).asking;
  protected readonly pretending = inject(AUTH_SETTINGS).auth.provider === 'in-memory';

  constructor() {
    effect(() => {
      if (this.auth.status() !== 'expired') this.asking.set(false);
    });
  }
}
