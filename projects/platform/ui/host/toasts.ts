import { Service, signal } from '@angular/core';
import type { ToastOptions } from './host';

export interface Toast extends ToastOptions {
  readonly message: string;
}

const SHOWN_FOR_MS = 5000;
const MOST_AT_ONCE = 3;

/** The one queue of toasts. Remotes add to it, and the shell shows it. */
@Service()
export class Toasts {
  readonly #current = signal<readonly Toast[]>([]);
  readonly current = this.#current.asReadonly();

  /** Shows a message as plain text. One that is already showing is replaced, not repeated. */
  show(message: string, options: ToastOptions = {}): Toast {
    const toast = { ...options, message };
    this.#current.update((toasts) =>
      [...toasts.filter((other) => other.message !== message), toast].slice(-MOST_AT_ONCE),
    );
    if (options.kind !== 'error' && !options.action) {
      setTimeout(() => this.dismiss(toast), SHOWN_FOR_MS);
    }
    return toast;
  }

  dismiss(toast: Toast): void {
    this.#current.update((toasts) => toasts.filter((other) => other !== toast));
  }
}
