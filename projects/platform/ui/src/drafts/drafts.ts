import { inject, InjectionToken, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';

/** Gives the storage that drafts go to. It may throw, as `localStorage` does where it is blocked. */
export const DRAFT_STORAGE = new InjectionToken<() => Storage>('DRAFT_STORAGE', {
  factory: () => () => localStorage,
});

const PREFIX = 'lemonmart.draft.1:';
const KEPT_FOR_MS = 7 * 24 * 60 * 60 * 1000;

interface Envelope {
  readonly format: number;
  readonly savedAt: number;
  readonly value: unknown;
  readonly base?: unknown;
}

/** The signed-in user's unsaved work, by record. Forms use it through {@link draftOf}. */
@Service()
export class Drafts {
  readonly #auth = inject(AuthService);
  readonly #storage = inject(DRAFT_STORAGE);
  /** What storage refused. It lasts as long as the page does. */
  readonly #unstored = new Map<string, string>();

  constructor() {
    // Drafts may hold personal details, so those that nobody came back for must not stay.
    this.#attempt((storage) => {
      const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '');
      for (const key of keys.filter((name) => name.startsWith(PREFIX))) {
        if (!openEnvelope(storage.getItem(key))) storage.removeItem(key);
      }
    });
  }

  /** The draft of a record, unless it is missing, damaged, expired or in another format. */
  read(record: string, format: number): unknown {
    return this.#open(record, format)?.value;
  }

  /** The record as it was when its draft began, if that was written with it. */
  readBase(record: string, format: number): unknown {
    return this.#open(record, format)?.base;
  }

  /** Returns whether the draft will outlive the page: storage may be blocked or full. */
  write(record: string, format: number, value: unknown, base?: unknown): boolean {
    const key = this.#keyFor(record);
    if (!key) return false;
    const text = JSON.stringify({ format, savedAt: Date.now(), value, base } satisfies Envelope);
    this.#unstored.set(key, text);
    this.#attempt((storage) => {
      storage.setItem(key, text);
      this.#unstored.delete(key);
    });
    return !this.#unstored.has(key);
  }

  remove(record: string): void {
    const key = this.#keyFor(record);
    if (!key) return;
    this.#unstored.delete(key);
    this.#attempt((storage) => storage.removeItem(key));
  }

  #open(record: string, format: number): Envelope | undefined {
    const key = this.#keyFor(record);
    if (!key) return undefined;
    const text = this.#unstored.get(key) ?? this.#attempt((storage) => storage.getItem(key));
    const envelope = openEnvelope(text);
    return envelope?.format === format ? envelope : undefined;
  }

  #keyFor(record: string): string | undefined {
    const user = this.#auth.user();
    return user ? `${PREFIX}${encodeURIComponent(user.id)}:${record}` : undefined;
  }

  #attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(this.#storage());
    } catch {
      return undefined;
    }
  }
}

function openEnvelope(text: string | null | undefined): Envelope | undefined {
  try {
    const envelope = JSON.parse(text ?? '') as Envelope;
    return Date.now() - envelope.savedAt < KEPT_FOR_MS ? envelope : undefined;
  } catch {
    return undefined;
  }
}
