import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { digestOf } from '../../core/public-api.ts';

const MINUTE = 60_000;
const FRESH_MS = 10 * MINUTE;
/** How long a copy stands in for a provider that is down. It may since have withdrawn a key. */
const USABLE_MS = 24 * 60 * MINUTE;
/** Made-up tokens can ask for a reload as often as they like. The provider gets one a second. */
const PAUSE_MS = 1000;

/** A document of the provider's, kept so that requests neither wait for it nor fail without it. */
export class CachedDocument<T> {
  readonly #load: () => Promise<T>;
  #copy: { value: T; at: number } | undefined;
  #loading: Promise<T> | undefined;
  #triedAt = -Infinity;

  constructor(load: () => Promise<T>) {
    this.#load = load;
  }

  /** The cached copy. One that is getting old is replaced in the background. */
  async get(): Promise<T> {
    const copy = this.#copy;
    if (!copy || Date.now() - copy.at > USABLE_MS) return this.reload();
    if (Date.now() - copy.at > FRESH_MS) this.reload().catch(() => undefined);
    return copy.value;
  }

  /** A new copy. Callers share one request, and wait for its turn instead of being refused. */
  reload(): Promise<T> {
    this.#loading ??= this.#loadInTurn().finally(() => (this.#loading = undefined));
    return this.#loading;
  }

  async #loadInTurn(): Promise<T> {
    const wait = this.#triedAt + PAUSE_MS - performance.now();
    if (wait > 0) await setTimeout(wait);
    this.#triedAt = performance.now();
    const value = await this.#load();
    this.#copy = { value, at: Date.now() };
    return value;
  }
}

/** How long userinfo is trusted for one token. */
export const USERINFO_SECONDS = 60;

/** Keeps an answer about a token for a while, so that not every request goes to the provider. */
export function cachePerToken<T, Rest extends unknown[]>(
  seconds: number,
  ask: (token: string, ...rest: Rest) => Promise<T>,
): (token: string, ...rest: Rest) => Promise<T> {
  if (seconds === 0) return ask;
  const answers = new LRUCache<string, Promise<T>>({ max: 5000, ttl: seconds * 1000 });
  return (token, ...rest) => {
    const key = digestOf(token);
    const known = answers.get(key);
    if (known) return known;
    const answer = ask(token, ...rest);
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
    return answer;
  };
}
