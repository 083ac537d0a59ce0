import { HttpClient } from '@angular/common/http';
import { inject, Service, signal } from '@angular/core';
import { failQuietly } from '@lemonmart/auth';
import { problemOf } from '@lemonmart/ui';
import type { Problem } from '@lemonmart/ui';
import { firstValueFrom, timeout } from 'rxjs';

const PATIENCE_MS = 15_000;

/** The API's own "no", as opposed to silence, a passing fault, a lapsed sign-in or a proxy's page. */
export function refusalOf(error: unknown): (Problem & { readonly detail: string }) | undefined {
  const problem = problemOf(error);
  if (!problem?.detail || problem.status < 400 || problem.status >= 500) return undefined;
  return [401, 408, 429].includes(problem.status)
    ? undefined
    : { ...problem, detail: problem.detail };
}

/** The till's requests. None waits for ever, and none interrupts the cashier when it fails. */
@Service({ autoProvided: false })
export class TillApi {
  readonly #http = inject(HttpClient);
  readonly #reachable = signal(true);

  /** Whether the last request got the server's answer. */
  readonly reachable = this.#reachable.asReadonly();

  get<T>(path: string, params: Record<string, string> = {}): Promise<T> {
    return this.#send('GET', path, { params }, PATIENCE_MS);
  }

  post<T>(path: string, body: object, patienceMs = PATIENCE_MS): Promise<T> {
    return this.#send('POST', path, { body }, patienceMs);
  }

  async #send<T>(
    method: string,
    path: string,
    options: { params?: Record<string, string>; body?: object },
    patienceMs: number,
  ): Promise<T> {
    const request = this.#http.request<T>(method, `/api/v1${path}`, {
      ...options,
      context: failQuietly(),
    });
    try {
      const reply = await firstValueFrom(request.pipe(timeout(patienceMs)));
      this.#reachable.set(true);
      return reply;
    } catch (error) {
      this.#reachable.set(refusalOf(error) !== undefined);
      throw error;
    }
  }
}
