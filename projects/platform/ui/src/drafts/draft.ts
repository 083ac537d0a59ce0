import {
  computed,
  DestroyRef,
  effect,
  inject,
  linkedSignal,
  type Signal,
  signal,
  untracked,
  type WritableSignal,
} from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Drafts } from './drafts';
import { differingMembers, hasShapeOf, mergeChanges, same } from './compare-models';

export interface DraftOptions<T> {
  /** Names the record, the remote first: `orders/order/42`. Nothing is kept while undefined. */
  readonly record: () => string | undefined;
  /** Raise it when the model's meaning changes. A draft in another format is ignored. */
  readonly format: number;
  /** The model as it is saved. Put the record's version in it, so that a stale draft conflicts. */
  readonly saved: () => T;
  /** Members that the model has gained within this format. A draft without them gets the saved ones. */
  readonly added?: readonly (keyof T)[];
  /** Checks a stored value. Without it, the value must have the members and types of `saved`. */
  readonly accepts?: (value: unknown) => boolean;
}

export interface Draft<T> {
  /** The form's model: the stored draft where there is one, else what is saved. */
  readonly model: WritableSignal<T>;
  /** Whether the model differs from what is saved. */
  readonly changed: Signal<boolean>;
  /** Whether the changes began as a stored draft. */
  readonly restored: Signal<boolean>;
  /** The members in which `saved` has moved on since the changes began. */
  readonly changedByOthers: Signal<readonly string[]>;
  /** Puts the changes on top of what is saved now, and leaves the other members as they are there. */
  rebase(): void;
  /** Forgets the changes. Call it after a successful save too. */
  discard(): void;
}

interface Origin<T> {
  readonly user: string | undefined;
  readonly record: string | undefined;
  readonly saved: T;
}

/** A form model whose changes are stored as they are made. Call it in an injection context. */
export function draftOf<T>(options: DraftOptions<T>): Draft<T> {
  const auth = inject(AuthService);
  const drafts = inject(Drafts);
  const origin = computed<Origin<T>>(
    () => ({ user: auth.user()?.id, record: options.record(), saved: options.saved() }),
    { equal: same },
  );

  const completed = (value: unknown, saved: T): unknown =>
    options.added && typeof value === 'object' && value !== null
      ? { ...Object.fromEntries(options.added.map((name) => [name, saved[name]])), ...value }
      : value;
  const stored = ({ record, saved }: Origin<T>): T | undefined => {
    const value =
      record === undefined ? undefined : completed(drafts.read(record, options.format), saved);
    if (value === undefined || value === null) return undefined;
    return (options.accepts?.(value) ?? hasShapeOf(value, saved)) ? (value as T) : undefined;
  };

  const model = linkedSignal<Origin<T>, T>({
    source: origin,
    computation: (next, previous) => {
      if (previous && isSameRecord(previous.source, next)) {
        // A newer copy of the record must not replace what is being typed.
        return same(previous.value, previous.source.saved) ? next.saved : previous.value;
      }
      return untracked(() => stored(next)) ?? next.saved;
    },
  });
  const changed = computed(() => !same(model(), origin().saved));
  const record = computed(origin, { equal: isSameRecord });
  const base = linkedSignal<Origin<T>, T>({
    source: origin,
    computation: (next, previous) =>
      untracked(() => {
        if (!changed() || next.record === undefined) return next.saved;
        if (previous && isSameRecord(previous.source, next)) return previous.value;
        const begunFrom = completed(drafts.readBase(next.record, options.format), next.saved);
        return (begunFrom as T | undefined) ?? next.saved;
      }),
  });
  const restored = linkedSignal({ source: record, computation: () => untracked(changed) });

  const atRisk = signal(false);
  effect(() => {
    const { record: name } = record();
    if (name === undefined) return;
    restored.update((was) => was && changed());
    const begunFrom = base();
    if (!changed()) drafts.remove(name);
    atRisk.set(changed() && !drafts.write(name, options.format, model(), begunFrom));
  });
  askBeforeUnload(atRisk);

  return {
    model,
    changed,
    restored: computed(() => restored() && changed()),
    changedByOthers: computed(() => differingMembers(base(), origin().saved)),
    rebase: () => {
      model.set(mergeChanges(base(), model(), origin().saved));
      base.set(origin().saved);
    },
    discard: () => {
      const { record: name, saved } = origin();
      // The screen may be gone before the effect runs again.
      if (name !== undefined) drafts.remove(name);
      model.set(saved);
      base.set(saved);
    },
  };
}

function isSameRecord(a: Origin<unknown>, b: Origin<unknown>): boolean {
  return a.user === b.user && a.record === b.record;
}

/** A stored draft survives a reload, so the browser has to ask only when storage refused it. */
function askBeforeUnload(atRisk: Signal<boolean>): void {
  const ask = (event: Event): void => {
    if (atRisk()) event.preventDefault();
  };
  addEventListener('beforeunload', ask);
  inject(DestroyRef).onDestroy(() => removeEventListener('beforeunload', ask));
}
