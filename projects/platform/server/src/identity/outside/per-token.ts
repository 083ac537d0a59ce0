import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

/** Keeps an answer about a token for a while, so that not every request goes to the provider. */
export function perToken<T, Rest extends unknown[]>(
  seconds: number,
  ask: (token: string, ...rest: Rest) => Promise<T>,
): (token: string, ...rest: Rest) => Promise<T> {
  if (seconds === 0) return ask;
  const answers = new LRUCache<string, Promise<T>>({ max: 5000, ttl: seconds * 1000 });
  return (token, ...rest) => {
    const key = createHash('sha256').update(token).digest('base64url');
    const known = answers.get(key);
    if (known) return known;
    const answer = ask(token, ...rest);
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
    return answer;
  };
}
