import { DestroyRef, inject, Injector, Service } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { AUTH_BACKEND } from '@lemonmart/auth';
import { beforeSignOut } from '@lemonmart/ui/host';
import { withDeadline } from '../config/deadline';
import { CurrentSession } from '../auth/session/current-session';
import type { DraftVault } from './draft-vault';

const KEY_WAIT_MS = 3000;
const PAUSE_AFTER_FAILURE_MS = 5000;

/**
 * The signed-in user's drafts, which reach `localStorage` only encrypted. Until their key has
 * come, or where there is none, what is written stays in this page.
 */
@Service()
export class DraftStorage implements Storage {
  readonly #injector = inject(Injector);
  /** Written while there was no key. */
  readonly #held = new Map<string, string>();
  /** Asked for while there was no key. A form that never saw such a draft cannot mean to delete it. */
  readonly #unseen = new Set<string>();
  #user: string | undefined;
  #vault: DraftVault | undefined;
  #opening: Promise<void> | undefined;
  #failedAt: number | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  /** One wait in vain is enough: a server that hangs must not hold up every screen. */
  #isSlow = false;

  constructor() {
    inject(CurrentSession)
      .changes.pipe(takeUntilDestroyed())
      .subscribe(({ status, session }) => {
        if (status !== 'restoring') this.#follow(session?.user.id);
      });
    const ask = (event: Event): void => {
      if (this.#held.size > 0) event.preventDefault();
    };
    addEventListener('beforeunload', ask);
    inject(DestroyRef).onDestroy(() => {
      removeEventListener('beforeunload', ask);
      clearTimeout(this.#retry);
    });
    beforeSignOut(() =>
      this.#held.size > 0 || this.#vault?.losesDraftsAtSignOut()
        ? 'You have unsaved changes, which will be lost.'
        : undefined,
    );
  }

  /** Forms read their drafts at once, so a screen waits for this. With none stored, it need not. */
  async whenReadable(): Promise<void> {
    if (this.#isSlow || this.#vault || !holdsDrafts(this.#user)) return;
    await withDeadline(this.#open(), KEY_WAIT_MS, () => void (this.#isSlow = true));
  }

  get length(): number {
    return this.#keys().length;
  }

  key(index: number): string | null {
    return this.#keys()[index] ?? null;
  }

  getItem(key: string): string | null {
    void this.#open();
    if (this.#vault) this.#unseen.delete(key);
    else this.#unseen.add(key);
    return this.#held.get(key) ?? this.#vault?.read(key) ?? null;
  }

  /** @throws when the value will not outlive the page. */
  setItem(key: string, value: string): void {
    void this.#open();
    this.#unseen.delete(key);
    this.#held.set(key, value);
    if (this.#vault) {
      this.#vault.write(key, value);
      this.#held.delete(key);
    } else if (this.#failedAt !== undefined) {
      throw new Error('The key for drafts could not be fetched.');
    }
  }

  removeItem(key: string): void {
    this.#held.delete(key);
    if (!this.#unseen.has(key)) this.#vault?.remove(key);
  }

  clear(): void {
    for (const key of this.#keys()) this.removeItem(key);
  }

  #keys(): string[] {
    return [...new Set([...this.#held.keys(), ...(this.#vault?.keys() ?? [])])];
  }

  #follow(user: string | undefined): void {
    if (user !== this.#user) {
      this.#user = user;
      this.#vault = this.#opening = this.#failedAt = undefined;
      this.#held.clear();
    }
    if (this.#held.size > 0 || holdsDrafts()) void this.#open();
  }

  #open(): Promise<void> {
    const isPaused = Date.now() - (this.#failedAt ?? 0) < PAUSE_AFTER_FAILURE_MS;
    return isPaused ? Promise.resolve() : this.#openNow();
  }

  #openNow(): Promise<void> {
    return (this.#opening ??= this.#unlock(this.#user).catch(() => {
      this.#failedAt = Date.now();
      this.#opening = undefined;
      // What is held must be stored when the network is back, though nothing more is typed.
      this.#retry = setTimeout(() => {
        if (this.#held.size > 0) void this.#openNow();
      }, PAUSE_AFTER_FAILURE_MS);
    }));
  }

  async #unlock(user: string | undefined): Promise<void> {
    const { openVault } = await import(/* webpackChunkName: "drafts" */ './open-vault');
    const vault = await openVault(user, this.#injector);
    if (user !== this.#user) return;
    this.#vault = vault;
    await Promise.allSettled([...this.#held].map(async (entry) => this.setItem(...entry)));
  }
}

/** A guard that admits everyone, once their stored drafts can be read. */
export async function draftsAreReadable(): Promise<true> {
  const { draftStorage } = inject(AUTH_BACKEND);
  if (draftStorage instanceof DraftStorage) await draftStorage.whenReadable();
  return true;
}

/** Whether this browser holds a draft of this user, or with no user given, of anyone. */
function holdsDrafts(user?: string): boolean {
  const owner = user === undefined ? '' : `:${encodeURIComponent(user)}:`;
  try {
    return Object.keys(localStorage).some(
      (name) => name.startsWith('lemonmart.draft.') && name.includes(owner),
    );
  } catch {
    return false;
  }
}
