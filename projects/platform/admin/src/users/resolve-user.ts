import { computed, inject, linkedSignal, signal } from '@angular/core';
import type { ResolveFn } from '@angular/router';
import type { Loadable } from '@lemonmart/ui';
import type { Person } from '#contracts/people';
import { UserDirectory } from './user-directory';

export interface ResolvedUser {
  readonly id: string;
  readonly person?: Person;
  readonly error?: unknown;
}

/** Loads the user in the URL. A failure is data too: the table must still show, with "Retry". */
export const resolveUser: ResolveFn<ResolvedUser> = (route) =>
  attempt(inject(UserDirectory), route.paramMap.get('id') ?? '');

/** What the resolver found, in the shape that `*lmLoaded` takes. Call it in an injection context. */
export function loadableUser(
  resolved: () => ResolvedUser | undefined,
): Loadable<Person> & { set(person: Person): void } {
  const directory = inject(UserDirectory);
  const current = linkedSignal(resolved);
  const isLoading = signal(false);
  // Another user may have been chosen while a request was on its way.
  const accept = (next: ResolvedUser): void =>
    current.update((shown) => (shown?.id === next.id ? next : shown));
  return {
    value: computed(() => current()?.person),
    error: computed(() => current()?.error),
    isLoading,
    set: (person) => accept({ id: person.id, person }),
    reload: async () => {
      isLoading.set(true);
      accept(await attempt(directory, current()?.id ?? ''));
      isLoading.set(false);
    },
  };
}

function attempt(directory: UserDirectory, id: string): Promise<ResolvedUser> {
  return directory.load(id).then(
    (person) => ({ id, person }),
    (error: unknown) => ({ id, error }),
  );
}
