import { DestroyRef, inject, signal } from '@angular/core';
import type { Signal } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
import { storageName } from './storage-name';

export interface StoredSignal<T> {
  readonly key: string;
  readonly value: Signal<T>;
  /** Returns whether the browser has stored it. If not, it lasts as long as the page. */
  update(change: (value: T) => T): boolean;
  /** Stores a value that is JSON already, and returns as `update` does. */
  replace(text: string): boolean;
}

export interface StoredSignalOptions<T> {
  readonly name: string;
  /** Part of the key, so that two releases never read, or overwrite, each other's shape. */
  readonly format: number;
  readonly initial: T;
  /** Tells a stored value from a damaged one. It may throw. */
  readonly accepts: (stored: T) => boolean;
}

/** A value that survives a reload and is the same in all of this user's tabs. */
export function storedSignal<T>({
  name,
  format,
  initial,
  accepts,
}: StoredSignalOptions<T>): StoredSignal<T> {
  const key = `${storageName()}.${name}.v${format}`;
  const storage = new SafeStorage('shared');
  const value = signal(initial);
  let seen: string | null = null;

  const catchUp = (): void => {
    const text = storage.get(key);
    if (text === null || text === seen) return;
    seen = text;
    try {
      const stored = JSON.parse(text) as T;
      if (accepts(stored)) value.set(stored);
    } catch {
      // What is stored is damaged: go on with what is in memory.
    }
  };

  catchUp();
  addEventListener('storage', catchUp);
  inject(DestroyRef).onDestroy(() => removeEventListener('storage', catchUp));

  return {
    key,
    value: value.asReadonly(),
    update(change) {
      // Another tab's event may still be on its way.
      catchUp();
      value.update(change);
      seen = JSON.stringify(value());
      return storage.set(key, seen);
    },
    replace(text) {
      const written = storage.set(key, text);
      catchUp();
      return written;
    },
  };
}
