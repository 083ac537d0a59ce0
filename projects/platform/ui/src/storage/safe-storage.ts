/** `shared` is `localStorage`, and `tab` is `sessionStorage`. */
export type StorageKind = 'shared' | 'tab' | 'memory';

/** Web storage that never throws. What the browser refuses lasts as long as the page. */
export class SafeStorage {
  readonly #area: StorageKind | (() => Storage);
  readonly #prefix: string;
  /** Each refused value, with what storage held instead. */
  readonly #refused = new Map<string, { value: string; stored: string | null }>();

  /** @param namespace Goes before each key, with a colon. */
  constructor(area: StorageKind | (() => Storage), namespace?: string) {
    this.#area = area;
    this.#prefix = namespace === undefined ? '' : `${namespace}:`;
  }

  get(key: string): string | null {
    const stored = this.#stored(key);
    // What another tab has stored since is newer.
    if (this.#refused.get(key)?.stored !== stored) this.#refused.delete(key);
    return this.#refused.get(key)?.value ?? stored;
  }

  /** The parsed value, or undefined when it is missing or damaged. */
  getJson(key: string): unknown {
    try {
      return JSON.parse(this.get(key) ?? '');
    } catch {
      return undefined;
    }
  }

  /**
   * Returns whether the value will outlive this page. If not, the next page finds the older
   * value, unless `dropOlder` says that it is worse than none.
   */
  set(key: string, value: string, { dropOlder = false } = {}): boolean {
    this.#refused.delete(key);
    const written = this.#try((area) => {
      area.setItem(this.#prefix + key, value);
      return true;
    });
    if (written) return true;
    if (dropOlder) this.remove(key);
    this.#refused.set(key, { value, stored: this.#stored(key) });
    return false;
  }

  remove(key: string): void {
    this.#refused.delete(key);
    this.#try((area) => area.removeItem(this.#prefix + key));
  }

  keys(): string[] {
    const all = this.#try((area) => Array.from({ length: area.length }, (_, at) => area.key(at)));
    const stored = (all ?? []).flatMap((key) =>
      key?.startsWith(this.#prefix) ? key.slice(this.#prefix.length) : [],
    );
    return [...new Set([...stored, ...this.#refused.keys()])];
  }

  #stored(key: string): string | null {
    return this.#try((area) => area.getItem(this.#prefix + key)) ?? null;
  }

  #try<T>(use: (area: Storage) => T): T | undefined {
    const area = this.#area;
    if (area === 'memory') return undefined;
    try {
      // Where site data is blocked, even naming the storage throws.
      return use(area === 'shared' ? localStorage : area === 'tab' ? sessionStorage : area());
    } catch {
      return undefined;
    }
  }
}
