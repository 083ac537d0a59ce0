import { type Claims, parseClaims } from '#contracts/identity';
import { UnavailableError } from './auth-errors';

// Generous, because giving up on a refresh that did arrive loses the rotated token.
const TIMEOUT_SECONDS = 20;

export interface ProviderResponse {
  readonly ok: boolean;
  readonly status: number;
  /** Empty unless the answer was a JSON object. */
  readonly body: Claims;
  readonly text: string;
  /** Whether the status is a considered "no", and not a wrong address or a busy server. */
  readonly refused: boolean;
}

/**
 * Calls a provider with `fetch`, out of reach of the interceptors: its 401 is never a reason to renew.
 * @throws UnavailableError when there is no answer, or a 5xx
 */
export async function callProvider(url: string, init: RequestInit = {}): Promise<ProviderResponse> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), TIMEOUT_SECONDS * 1000);
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, {
      cache: 'no-store',
      // The page's policy sends other origins no Referer, which a key limited to web sites needs.
      referrerPolicy: 'strict-origin-when-cross-origin',
      ...init,
      signal: abort.signal,
    });
    text = await response.text();
  } catch {
    throw new UnavailableError();
  } finally {
    clearTimeout(timer);
  }
  const { ok, status } = response;
  if (status >= 500) throw new UnavailableError(`It answered with error ${status}.`);
  const body = parseClaims(text);
  // A page of HTML comes from a proxy or a firewall, which cannot speak for the provider.
  const fromProvider = body !== undefined || !text.trimStart().startsWith('<');
  return {
    ok,
    status,
    body: body ?? {},
    text,
    refused: fromProvider && [400, 401, 403].includes(status),
  };
}

/** A form post of the fields that have a value. It is never redirected, as it carries a token. */
export function formPost(fields: Readonly<Record<string, string | undefined>>): RequestInit {
  const body = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) if (value) body.set(name, value);
  return { method: 'POST', body, redirect: 'manual' };
}
