import { Component, inject, Service, signal } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { SignOutCheck, ɵSIGN_OUT_CHECKS } from '@lemonmart/ui/host';
import { Modal } from '../auth/public-api';
import { withDeadline } from '../config/deadline';
import { mayOpen } from '../remotes/destinations';
import { RemoteDirectory } from '../remotes/remote-directory';

/** How long a sign-out waits for a remote to start, and then for its answer. */
const WAIT_MS = 2000;

interface Question {
  readonly warnings: readonly string[];
  answer(signOut: boolean): void;
}

/** Consults the remotes before a sign-out that the user asked for. Only the user can call it off. */
@Service()
export class SignOutWarnings {
  readonly #auth = inject(AuthService);
  readonly #directory = inject(RemoteDirectory);
  readonly #checks = inject(ɵSIGN_OUT_CHECKS);
  #confirming?: Promise<boolean>;
  readonly question = signal<Question | undefined>(undefined);

  /** Resolves to whether to go on. A second click joins the first. */
  confirm(): Promise<boolean> {
    return (this.#confirming ??= this.#ask().finally(() => {
      this.#confirming = undefined;
      this.question.set(undefined);
    }));
  }

  async #ask(): Promise<boolean> {
    const starting = this.#directory
      .remotes()
      .filter(({ manifest }) => manifest.startBeforeSignOut && mayOpen(manifest, [], this.#auth))
      .map((remote) => remote.load().catch((error: unknown) => remote.recordError(error)));
    await orNothing(Promise.all(starting));
    const answers = await Promise.all(
      [...this.#checks].map((check) => orNothing(warningOf(check))),
    );
    const warnings = [...new Set(answers.filter((answer) => answer !== undefined))];
    if (warnings.length === 0 || !this.#auth.user()) return true;
    return new Promise((answer) => this.question.set({ warnings, answer }));
  }
}

async function warningOf(check: SignOutCheck): Promise<string | undefined> {
  try {
    const answer: unknown = await check();
    return typeof answer === 'string' && answer.trim() !== '' ? answer : undefined;
  } catch (error) {
    console.error('A remote failed when it was asked about signing out.', error);
    return undefined;
  }
}

function orNothing<T>(work: Promise<T>): Promise<T | undefined> {
  return withDeadline<T | undefined>(work, WAIT_MS, () => undefined);
}

@Component({
  selector: 'lm-sign-out-dialog',
  imports: [Modal],
  template: `
    @if (question(); as question) {
      <dialog
        lmModal
        role="alertdialog"
        aria-labelledby="lm-sign-out-title"
        aria-describedby="lm-sign-out-text"
        (close)="question.answer(false)"
      >
        <h2 id="lm-sign-out-title">Before you sign out</h2>
        <div id="lm-sign-out-text">
          @for (warning of question.warnings; track warning) {
            <p>{{ warning }}</p>
          }
        </div>
        <button type="button" class="lm-button filled" (click)="question.answer(false)">
          Stay signed in
        </button>
        <button type="button" class="lm-button" (click)="question.answer(true)">
          Sign out anyway
        </button>
      </dialog>
    }
  `,
  styleUrl: '../auth/prompts/auth-prompts.scss',
  styles: 'div { display: grid; gap: 8px; max-height: 40dvh; overflow: auto; }',
})
export class SignOutDialog {
  protected readonly question = inject(SignOutWarnings).question;
}
