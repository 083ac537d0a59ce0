import {
  clearPrefix,
  envelopeAt,
  namesUnder,
  readSealed,
  removeStored,
  sealedPrefix,
  storeSealed,
} from './stored-drafts';

/** One user's drafts. With no key it stores none, and reads only those of 0.1.0 before plug-ins. */
export class DraftVault {
  readonly #key: Uint8Array | undefined;
  readonly #endsAtSignOut: boolean;
  readonly #sealed: string;
  readonly #clear: string;

  constructor(user: string, key: Uint8Array | undefined, { endsAtSignOut = false } = {}) {
    this.#key = key;
    this.#endsAtSignOut = endsAtSignOut;
    this.#sealed = sealedPrefix(user);
    this.#clear = clearPrefix(user);
  }

  keys(): string[] {
    const sealed = namesUnder(this.#sealed).map((name) => name.slice(this.#sealed.length));
    return [...sealed, ...namesUnder(this.#clear)];
  }

  read(name: string): string | undefined {
    if (name.startsWith(this.#clear) && envelopeAt(name)) {
      return localStorage.getItem(name) ?? undefined;
    }
    return this.#key && readSealed(this.#key, this.#sealed + name);
  }

  /** @throws when there is no key, or storage is blocked or full. */
  write(name: string, text: string): void {
    this.#removeClear(name);
    if (!this.#key) throw new Error('There is no key to encrypt drafts with.');
    storeSealed(this.#key, this.#sealed + name, text, { savedAt: Date.now() });
  }

  remove(name: string): void {
    this.#removeClear(name);
    removeStored(this.#sealed + name);
  }

  losesDraftsAtSignOut(): boolean {
    return this.#endsAtSignOut && this.keys().some((name) => this.read(name) !== undefined);
  }

  #removeClear(name: string): void {
    if (name.startsWith(this.#clear)) removeStored(name);
  }
}
