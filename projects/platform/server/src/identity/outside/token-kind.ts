import { decodeProtectedHeader } from 'jose';
import type { Claims, OidcConfig, OidcSettings } from '#contracts/identity';

/** Whether a verified token is an access token, as far as its own claims tell. */
export type TokenKind = 'access' | 'other' | 'unclear';

/** Claims of access tokens, which ID tokens lack. */
const ACCESS_CLAIMS = ['scope', 'scp', 'client_id', 'cid', 'appid'];

/** Where the audience is the client's id, ID and logout tokens have it too. */
export function kindOfJwt(
  token: string,
  claims: Claims,
  { clientId, isEntra }: OidcSettings,
  preset: OidcConfig['preset'],
): TokenKind {
  const has = (claim: string): boolean => claims[claim] !== undefined;
  const type = String(decodeProtectedHeader(token).typ).toLowerCase().replace('application/', '');
  if (type === 'at+jwt') return 'access';
  if (['logout+jwt', 'id_token+jwt'].includes(type) || namesAnotherKind(claims)) return 'other';
  if (['events', 'c_hash', 's_hash'].some(has)) return 'other';
  // Dex makes an access token as it makes an ID token, but for the `c_hash`.
  if (preset === 'dex') return 'access';
  if (has('at_hash')) return preset ? 'other' : 'unclear';

  const isForClient = [claims['aud']].flat().includes(clientId);
  if (!isForClient || ACCESS_CLAIMS.some(has)) return 'access';
  if (isEntra) return has('azp') ? 'access' : 'other';
  return has('nonce') && !preset ? 'unclear' : 'access';
}

/** Providers name a token's kind under any of these, in a JWT or in an introspection. */
export function namesAnotherKind(claims: Claims): boolean {
  return statedKinds(claims).some((kind) => /(^|:)(id|refresh|offline|logout)/i.test(kind));
}

export function statedKinds(claims: Claims): string[] {
  return ['token_type', 'token_use', 'token_usage', 'typ']
    .map((name) => claims[name])
    .filter((kind) => typeof kind === 'string');
}
