import { Service, signal } from '@angular/core';
import { failQuietly } from '@lemonmart/auth';
import { ApiClient, problemOf } from '@lemonmart/ui';
import type { Problem, UntypedRequest } from '@lemonmart/ui';
import { tap } from 'rxjs';
import type { Observable } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';

const TIMEOUT_MS = 15_000;

/** The API's own "no", as opposed to silence, a passing fault, a lapsed sign-in or a proxy's page. */
export function refusalOf(error: unknown): (Problem & { readonly detail: string }) | undefined {
  const problem = problemOf(error);
  if (!problem?.detail || problem.status < 400 || problem.status >= 500) return undefined;
  return [401, 408, 429, 431].includes(problem.status)
    ? undefined
    : { ...problem, detail: problem.detail };
}

/** The till's requests. None waits for ever, and none interrupts the cashier when it fails. */
@Service({ autoProvided: false })
export class TillApi extends ApiClient<StoreApi> {
  readonly #reachable = signal(true);
  readonly #signInRefused = signal(false);

  /** Whether the last request got the server's answer. */
  readonly reachable = this.#reachable.asReadonly();
  /** Whether the last request that failed did so for its token, and not for the network. */
  readonly signInRefused = this.#signInRefused.asReadonly();

  constructor() {
    super('/api/v1');
  }

  protected override send<Answer>(request: UntypedRequest): Observable<Answer> {
    return super.send<Answer>({ timeoutMs: TIMEOUT_MS, context: failQuietly(), ...request }).pipe(
      tap({
        next: () => this.#reachable.set(true),
        error: (error) => {
          this.#reachable.set(refusalOf(error) !== undefined);
          this.#signInRefused.set([401, 431].includes(problemOf(error)?.status ?? 0));
        },
      }),
    );
  }
}
