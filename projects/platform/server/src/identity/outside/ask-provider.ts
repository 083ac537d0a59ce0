import { isClaims } from '#contracts/identity';
import type { Claims } from '#contracts/identity';
import { ProviderUnavailable, TokenRefused } from './token-verifier.ts';
import type { Verify } from './token-verifier.ts';

const TIMEOUT_SECONDS = 5;

/**
 * One request, with a time limit. Redirects are not followed, as they could carry a token off.
 * @throws ProviderUnavailable when no answer comes.
 */
export async function askProvider(url: string, init: RequestInit = {}): Promise<Response> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    return await fetch(url, { ...init, redirect: 'manual', signal });
  } catch (error) {
    const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const reason = signal.aborted ? `no answer in ${TIMEOUT_SECONDS} seconds` : (code ?? message);
    throw new ProviderUnavailable(`${url} cannot be reached (${reason}).`);
  }
}

/** @throws ProviderUnavailable unless the answer is a JSON object. */
export async function askForJson(url: string, init?: RequestInit): Promise<Claims> {
  return readJson(url, await askProvider(url, init));
}

/**
 * Asks an endpoint that describes the holder of a token.
 * @param verifySigned Reads an answer that is a signed JWT. Without it, only JSON is taken.
 */
export async function askAboutUser(
  url: string,
  token: string,
  verifySigned?: Verify,
): Promise<Claims> {
  const accept = verifySigned ? 'application/json, application/jwt' : 'application/json';
  const response = await askProvider(url, {
    headers: { accept, authorization: `Bearer ${token}` },
  });
  if (response.status === 401) {
    await response.body?.cancel();
    throw new TokenRefused(`${url} does not accept it.`);
  }
  const isSigned = /^application\/jwt\b/i.test(response.headers.get('content-type') ?? '');
  if (!response.ok || !isSigned || !verifySigned) return readJson(url, response);
  const signed = await response.text().catch(() => {
    throw new ProviderUnavailable(`${url} broke off its answer.`);
  });
  return verifySigned(signed.trim());
}

async function readJson(url: string, response: Response): Promise<Claims> {
  const body: unknown = await response.json().catch(() => undefined);
  if (response.ok && isClaims(body)) return body;
  const moved = response.headers.get('location');
  const fault = moved ? `redirects to ${moved}` : `answered with status ${response.status}`;
  throw new ProviderUnavailable(
    `${url} ${response.ok ? 'did not answer with a JSON object' : fault}.`,
    response.status,
  );
}
