import {
  afterNextRender,
  Component,
  DestroyRef,
  Directive,
  effect,
  ElementRef,
  inject,
} from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { AUTH_SETTINGS } from '../auth-settings';
import { IdleWatch } from '../flows/idle-watch';
import { SignInFlow } from '../flows/sign-in-flow';
import { TokenRejections } from '../http/token-rejections';
import { SignInPanel } from '../pages/sign-in-panel';

/** Shows a `<dialog>` as a modal for as long as it is rendered. It costs the shell no library. */
@Directive({ selector: 'dialog[lmModal]' })
export class Modal {
  constructor() {
    const dialog = inject<ElementRef<HTMLDialogElement>>(ElementRef).nativeElement;
    const focused = document.activeElement;
    afterNextRender(() => dialog.showModal());
    // The browser gives the focus back when a dialog is closed, but not when it is removed.
    inject(DestroyRef).onDestroy(() => {
      queueMicrotask(() => {
        if (focused instanceof HTMLElement) focused.focus();
      });
    });
  }
}

/** The banners and dialogs that the sign-in may need over any screen. It goes above the outlet. */
@Component({
  selector: 'lm-auth-prompts',
  imports: [Modal, SignInPanel],
  templateUrl: './auth-prompts.html',
  styleUrl: './auth-prompts.scss',
})
export class AuthPrompts {
  protected readonly auth = inject(AuthService);
  protected readonly rejection = inject(TokenRejections).message;
  protected readonly idle = inject(IdleWatch);
  protected readonly dialogOpen = inject(SignInFlow).dialogOpen;
  protected readonly isInMemory = inject(AUTH_SETTINGS).auth.provider === 'in-memory';

  constructor() {
    effect(() => {
      if (this.auth.status() !== 'expired') this.dialogOpen.set(false);
    });
  }
}
