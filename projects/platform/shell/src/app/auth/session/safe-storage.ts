export type StorageKind = 'shared' | 'tab' | 'memory';

/** Web storage under a prefix. What the browser will not keep is kept in memory instead. */
export class SafeStorage {
  readonly #kind: StorageKind;
  readonly #prefix: string;
  readonly #memory = new Map<string, string>();

  constructor(kind: StorageKind, prefix: string) {
    this.#kind = kind;
    this.#prefix = `${prefix}:`;
  }

  get(key: string): string | null {
    return this.#memory.get(key) ?? this.#try((area) => area.getItem(this.#prefix + key)) ?? null;
  }

  /** Returns whether the value will outlive this page. */
  set(key: string, value: string): boolean {
    const kept = this.#try((area) => {
      area.setItem(this.#prefix + key, value);
      return true;
    });
    if (kept) {
      this.#memory.delete(key);
      return true;
    }
    // A full storage keeps the old value, which for a rotated token is worse than none.
    this.remove(key);
    this.#memory.set(key, value);
    return false;
  }

  remove(key: string): void {
    this.#memory.delete(key);
    this.#try((area) => area.removeItem(this.#prefix + key));
  }

  keys(): string[] {
    const stored = (this.#try((area) => Object.keys(area)) ?? [])
      .filter((key) => key.startsWith(this.#prefix))
      .map((key) => key.slice(this.#prefix.length));
    return [...stored, ...this.#memory.keys()];
  }

  #try<T>(use: (area: Storage) => T): T | undefined {
    if (this.#kind === 'memory') return undefined;
    try {
      // Where site data is blocked, even naming the storage throws.
      return use(this.#kind === 'shared' ? localStorage : sessionStorage);
    } catch {
      return undefined;
    }
  }
}
