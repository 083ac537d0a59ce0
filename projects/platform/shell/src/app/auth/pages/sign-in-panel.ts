import { NgComponentOutlet } from '@angular/common';
import { Component, inject, signal, type Type } from '@angular/core';
import { BrowserPage } from '../browser-page';
import { SignInFlow } from '../flows/sign-in-flow';
import { SignInWindow } from '../flows/sign-in-window';
import { messageFor } from '../providers/auth-errors';
import type { FormProvider, RedirectProvider } from '../providers/identity-provider';
import { ProviderLoader } from '../providers/provider-loader';
import { CurrentSession } from '../session/current-session';
import { SessionStore } from '../session/session-store';

type Step =
  | { readonly name: 'loading' | 'leaving' | 'failed' }
  | { readonly name: 'window'; readonly provider: RedirectProvider }
  | { readonly name: 'form'; readonly form: Type<unknown>; readonly inputs: { send: unknown } };

/** Gets a user signed in by whatever means the provider has, on the sign-in page or in a dialog. */
@Component({
  selector: 'lm-sign-in-panel',
  imports: [NgComponentOutlet],
  templateUrl: './sign-in-panel.html',
  styles: `
    :host {
      display: grid;
      gap: 16px;
    }
    p {
      margin: 0;
    }
    [role='alert'] {
      color: var(--mat-sys-error);
    }
  `,
})
export class SignInPanel {
  readonly #page = inject(BrowserPage);
  readonly #flow = inject(SignInFlow);
  readonly #window = inject(SignInWindow);
  readonly #providers = inject(ProviderLoader);

  /** Whether there is a screen to come back to, which leaving the page would lose. */
  protected readonly resuming = inject(CurrentSession).state.status === 'expired';
  /** A sign-in that leaves the page must leave a note for its return. */
  protected readonly canLeave = inject(SessionStore).tab.set('probe', '');
  protected readonly step = signal<Step>({ name: 'loading' });
  protected readonly problem = signal('');
  protected readonly triedWindow = signal(false);

  constructor() {
    void this.load();
  }

  protected load(): Promise<void> {
    this.step.set({ name: 'loading' });
    return this.#attempt(async () => {
      const provider = await this.#providers.load();
      if (provider.kind === 'form') await this.#showForm(provider);
      else if (this.resuming || !this.canLeave) this.step.set({ name: 'window', provider });
      else await this.#leave(provider);
    });
  }

  protected openWindow(provider: RedirectProvider): Promise<void> {
    this.triedWindow.set(true);
    return this.#attempt(() => this.#window.signIn(provider));
  }

  protected useThisTab(provider: RedirectProvider): Promise<void> {
    return this.#attempt(() => this.#leave(provider));
  }

  async #showForm(provider: FormProvider): Promise<void> {
    const send = (answer: unknown): Promise<void> =>
      this.#attempt(async () => this.#flow.finish(await provider.signIn(answer)));
    this.step.set({ name: 'form', form: await provider.loadForm(), inputs: { send } });
  }

  async #leave(provider: RedirectProvider): Promise<void> {
    const { intent, forceLogin } = this.#flow;
    this.#page.replace(await provider.signInUrl(intent, { inWindow: false, forceLogin }));
    // A screen with unsaved work may yet refuse to be left, so its buttons stay.
    if (!this.resuming) this.step.set({ name: 'leaving' });
  }

  async #attempt(work: () => Promise<void>): Promise<void> {
    this.problem.set('');
    try {
      await work();
    } catch (error) {
      this.problem.set(messageFor(error));
      if (this.step().name === 'loading') this.step.set({ name: 'failed' });
    }
  }
}
