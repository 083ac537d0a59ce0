import { inject, Injector, Service } from '@angular/core';
import type { Question } from './question';

/** Asks before something that cannot be undone. */
@Service()
export class Confirmation {
  readonly #injector = inject(Injector);

  /** Resolves to true only for the confirming button: Escape and the backdrop mean no. */
  async ask(question: Question): Promise<boolean> {
    // Most screens never ask, so the dialog's code is fetched on demand, which fails offline.
    const dialog = await import('./confirm-dialog').catch(() => undefined);
    if (!dialog) return confirm(`${question.title}\n\n${question.message}`);
    return dialog.openConfirmDialog(this.#injector, question);
  }

  /** The standard question for a screen's `confirmLeave`, where a draft holds the changes. */
  askToLeave(): Promise<boolean> {
    return this.ask({
      title: 'Leave without saving?',
      message: 'Your changes are not saved. They stay as a draft in this browser.',
      confirm: 'Leave',
      cancel: 'Keep editing',
    });
  }
}
