import type { Field } from '../columns/columns.ts';
import type { Entry } from './entries.ts';

type Cells = Entry['cells'];

/**
 * Finds the row that a variant takes its name from. That is nearly always the last parent, so the
 * others are kept only if a variant has missed them. The first pass over the file learns which.
 */
export class Parents {
  #last: { keys: readonly string[]; cells: Cells } | undefined;
  readonly #missed = new Map<string, Cells | undefined>();

  offer(keys: readonly string[], cells: Cells): void {
    this.#last = { keys, cells };
    for (const key of keys) if (this.#missed.has(key)) this.#missed.set(key, cells);
  }

  get(key: string): Cells | undefined {
    if (key === '') return undefined;
    if (this.#last?.keys.includes(key)) return this.#last.cells;
    if (!this.#missed.has(key)) this.#missed.set(key, undefined);
    return this.#missed.get(key);
  }

  /** For rows grouped by a handle: one with a name is the parent, and the rest fill in from it. */
  share(handle: string, { cells }: Entry, fields: readonly Field[]): void {
    const isParent = cells.name !== undefined && !this.#last?.keys.includes(handle);
    if (isParent) this.offer([handle], cells);
    const parent = isParent ? undefined : this.get(handle);
    for (const field of fields) cells[field] ??= parent?.[field];
  }
}
