import { HttpClient, httpResource } from '@angular/common/http';
import { computed, inject, Service, signal } from '@angular/core';
import { firstValueFrom, timeout } from 'rxjs';
import type { PasswordLink, Person, RoleList } from '#contracts/people';

export const USERS_URL = '/api/v1/users';
const PATIENCE_MS = 10_000;

export function userUrl(id: string): string {
  return `${USERS_URL}/${encodeURIComponent(id)}`;
}

/** The users' API, shared by the table, the card beside it and the editor. */
@Service({ autoProvided: false })
export class UserDirectory {
  readonly #http = inject(HttpClient);
  readonly #revision = signal(0);
  readonly #roleList = httpResource<RoleList>(() => {
    this.#revision();
    return '/api/v1/roles';
  });
  readonly #known = computed(() =>
    this.#roleList.hasValue() ? this.#roleList.value() : undefined,
  );

  /** Rises with each change made here. A request that reads it is then sent again. */
  readonly revision = this.#revision.asReadonly();
  readonly roles = computed<readonly string[]>(() => this.#known()?.roles ?? []);
  /** Whether an outside identity provider keeps the accounts, so that none can be added here. */
  readonly managedElsewhere = computed(() => this.#known()?.managedBy === 'provider');

  /** A navigation waits for this, so it must end. */
  load(id: string): Promise<Person> {
    return firstValueFrom(this.#http.get<Person>(userUrl(id)).pipe(timeout(PATIENCE_MS)));
  }

  async setActive(id: string, active: boolean): Promise<Person> {
    const url = `${userUrl(id)}/${active ? 'activate' : 'deactivate'}`;
    const person = await firstValueFrom(this.#http.post<Person>(url, null));
    this.noteChange();
    return person;
  }

  issuePasswordLink(id: string): Promise<PasswordLink> {
    return firstValueFrom(this.#http.post<PasswordLink>(`${userUrl(id)}/password-link`, null));
  }

  noteChange(): void {
    this.#revision.update((revision) => revision + 1);
  }
}
