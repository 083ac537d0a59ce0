import { isLoopback } from '#contracts/identity';
import type { Claims, OidcSettings } from '#contracts/identity';
import { askForJson } from './ask-provider.ts';
import { ProviderUnavailable } from './token-verifier.ts';
import { CachedDocument } from './caches.ts';

/** Why a discovery document does not belong to the configured issuer, or undefined. */
export function issuerFault(document: Claims, issuer: string): string | undefined {
  const stated = document['issuer'];
  if (stated === issuer) return undefined;
  if (typeof stated !== 'string') return 'The discovery document names no issuer.';
  const bySlash = stated.replace(/\/$/, '') === issuer.replace(/\/$/, '');
  return (
    `The provider calls itself "${stated}", but "auth.issuer" is "${issuer}". ` +
    `${bySlash ? 'They differ by the slash at the end' : 'They must be the same'}: ` +
    `set "auth.issuer" to "${stated}".`
  );
}

/** A provider's discovery document, which is fetched at first use. */
export function discoveryOf({ discoveryUrl, issuer }: OidcSettings): CachedDocument<Claims> {
  return new CachedDocument(async () => {
    const document = await askForJson(discoveryUrl);
    const fault = issuerFault(document, issuer);
    if (fault) throw new ProviderUnavailable(fault);
    return document;
  });
}

/** @throws ProviderUnavailable unless the document lists the endpoint at a safe address. */
export function endpointIn(document: Claims, name: string): string {
  const url = document[name];
  if (typeof url !== 'string' || !URL.canParse(url)) {
    throw new ProviderUnavailable(`The discovery document lists no ${name}.`, 404);
  }
  if (new URL(url).protocol === 'https:' || isLoopback(url)) return url;
  throw new ProviderUnavailable(`The provider's ${name}, ${url}, does not use https.`);
}
