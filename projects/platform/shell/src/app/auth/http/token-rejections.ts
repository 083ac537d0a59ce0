import { computed, inject, Service, signal } from '@angular/core';
import { AUTH_LOG } from '@lemonmart/auth';
import { textClaim } from '#contracts/identity';

const NOT_ACCEPTED =
  'Your sign-in was not accepted by the server. If that goes on, tell your administrator.';
const TOO_LARGE =
  'Your sign-in is too large for the server, as happens to members of very many groups. Tell your administrator.';

/** The APIs that refuse a token which is new, so that the fault is in how things are set up. */
@Service()
export class TokenRejections {
  readonly #log = inject(AUTH_LOG);
  readonly #byApi = signal<ReadonlyMap<string, string>>(new Map());

  /** What to tell the user, for as long as an API refuses them. */
  readonly message = computed(() => [...this.#byApi().values()][0]);

  /** @param body A problem document, if the server sent one. */
  rejected(api: string, status: number, body: unknown): void {
    const isForUser = ['token-refused', 'deactivated'].includes(textClaim(body, 'code') ?? '');
    const detail = isForUser ? textClaim(body, 'detail') : undefined;
    if (!this.#byApi().has(api))
      this.#log(`${api} answered ${status} to a good token. Its log may say why.`);
    this.#byApi.update((all) =>
      new Map(all).set(api, status === 431 ? TOO_LARGE : (detail ?? NOT_ACCEPTED)),
    );
  }

  accepted(api: string): void {
    if (!this.#byApi().has(api)) return;
    this.#byApi.update((all) => new Map([...all].filter(([each]) => each !== api)));
  }
}
