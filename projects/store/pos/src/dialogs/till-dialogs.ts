import { afterRenderEffect, DOCUMENT, inject, Injector, Service } from '@angular/core';
import type { ApprovalQuestion } from '@lemonmart/store-ui/dialogs';
import { Toasts } from '@lemonmart/ui/host';
import type { Sale } from '#store/contracts/sales';
import { Catalog } from '../catalog/catalog';
import type * as Bundle from './dialog-bundle';
import type { DialogName, DialogData } from './dialog-bundle';

/**
 * Opens the till's dialogs. Their code is kept out of the first screen, and fetched as soon as
 * that is drawn, so that it is there when the network is not.
 */
@Service({ autoProvided: false })
export class TillDialogs {
  readonly #document = inject(DOCUMENT);
  readonly #injector = inject(Injector);
  readonly #toasts = inject(Toasts);

  constructor() {
    const catalog = inject(Catalog);
    const waiting = afterRenderEffect(() => {
      // The dialogs are twice the size of the first screen, and would hold up its products.
      if (catalog.state() === 'loading' && catalog.index().isEmpty) return;
      waiting.destroy();
      const fetchCode = (): void => void import('./dialog-bundle').catch(() => undefined);
      if ('requestIdleCallback' in window) requestIdleCallback(fetchCode, { timeout: 1000 });
      else setTimeout(fetchCode, 200);
    });
  }

  /** The shell's dialogs count too. */
  anyOpen(): boolean {
    return this.#document.querySelector('mat-dialog-container, dialog[open]') !== null;
  }

  /** Resolves when the dialog has closed: to true if it did its job, and false if it was left. */
  async open<Name extends DialogName>(name: Name, ...data: DialogData<Name>): Promise<boolean> {
    return Boolean(await (await this.#bundle())?.openDialog(this.#injector, name, data[0]));
  }

  /** Resolves to the sale with its new refund, if one was made. */
  async refund(sale: Sale): Promise<Sale | undefined> {
    const result = await (await this.#bundle())?.openDialog(this.#injector, 'refund', sale);
    return result ? (result as Sale) : undefined;
  }

  /** Resolves to the id of a manager's approval, if one was given. */
  async askForApproval(question: ApprovalQuestion): Promise<string | undefined> {
    return (await this.#bundle())?.askForApproval(this.#injector, question);
  }

  async #bundle(): Promise<typeof Bundle | undefined> {
    const bundle = await import('./dialog-bundle').catch(() => undefined);
    if (bundle) return bundle;
    this.#toasts.show('This part of the till did not load. Check the connection and try again.', {
      kind: 'error',
    });
    return undefined;
  }
}
