import { DestroyRef, inject, Service } from '@angular/core';

/** Tells a key that is pressed twice, even if its first press was in another dialog. */
@Service({ autoProvided: false })
export class KeyRepeats {
  #last: KeyboardEvent | undefined;

  constructor() {
    const listeners = new AbortController();
    const { signal } = listeners;
    // The window hears a key last, so a field's own handler still sees the one before.
    addEventListener('keydown', (event) => (this.#last = event), { signal });
    addEventListener('pointerdown', () => (this.#last = undefined), { signal });
    inject(DestroyRef).onDestroy(() => listeners.abort());
  }

  /** Whether the last thing that the user did was to press this same key. */
  isRepeat({ key, repeat, timeStamp }: KeyboardEvent, withinMs: number): boolean {
    return repeat || (this.#last?.key === key && timeStamp - this.#last.timeStamp < withinMs);
  }
}
