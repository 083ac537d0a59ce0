import { inject } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
import { DiskCopies } from './disk-copies';
import type { DiskCopy } from './disk-copies';
import { storedSignal } from './stored-signal';
import type { StoredSignal, StoredSignalOptions } from './stored-signal';

export interface DurableSignal<T> extends StoredSignal<T> {
  /** Takes the copy on disk, if that is newer. Await it before the first update. Never rejects. */
  recover(): Promise<void>;
  /** Resolves once every update so far is on disk, or the browser has refused it. */
  saved(): Promise<void>;
}

/** A {@link storedSignal} that also survives a crash of the browser. */
export function durableSignal<T>(options: StoredSignalOptions<T>): DurableSignal<T> {
  const copies = inject(DiskCopies);
  const stored = storedSignal(options);
  const storage = new SafeStorage('shared');
  // Kept apart from the value, so that a change by a release that knows of no copies still wins.
  const revisionKey = `${stored.key}.revision`;
  const storedRevision = (): number => Number(storage.get(revisionKey)) || 0;
  let unsaved: DiskCopy | undefined;
  let saving = Promise.resolve();

  const saveLatest = async (): Promise<void> => {
    const copy = unsaved;
    unsaved = undefined;
    if (copy) await copies.write(stored.key, copy).catch(() => undefined);
  };

  return {
    ...stored,
    update(change) {
      const written = stored.update(change);
      unsaved = { revision: storedRevision() + 1, text: JSON.stringify(stored.value()) };
      if (written) storage.set(revisionKey, String(unsaved.revision));
      saving = saving.then(saveLatest);
      return written;
    },
    async recover() {
      await saving;
      const copy = await copies.read(stored.key).catch(() => undefined);
      if (!copy || copy.revision <= storedRevision()) return;
      if (stored.replace(copy.text)) storage.set(revisionKey, String(copy.revision));
    },
    saved: () => saving,
  };
}
