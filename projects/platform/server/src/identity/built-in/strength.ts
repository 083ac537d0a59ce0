import type { AdapterPayload } from 'oidc-provider';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { factorRequired, listFactors } from '../../people/public-api.ts';
import type { Account } from '../../people/public-api.ts';

/** The two values of `acr`: a password alone, and a password with a second factor. */
export const PWD = 'pwd';
export const MFA = 'mfa';

/** A session or a token that 0.1.0 before plug-ins stored came of a password. */
export function withStrength(payload: AdapterPayload): AdapterPayload {
  const isOfSignIn = (payload.loginTs ?? payload.authTime) !== undefined;
  return isOfSignIn ? { acr: PWD, amr: ['pwd'], ...payload } : payload;
}

/** `acr_values` lists what would do, so with `pwd` beside it `mfa` is only a wish. */
export function asksForMfa(acrValues: unknown): boolean {
  const values = typeof acrValues === 'string' ? acrValues.split(' ') : [];
  return values.includes(MFA) && !values.includes(PWD);
}

/** Asked of each token whenever it is used, as its holder may have been given a role since. */
export function tooWeakForRoles(acr: unknown, account: Account, settings: ServerSettings): boolean {
  return acr !== MFA && factorRequired(account.roles, settings);
}

/** Whether a session has skipped a factor that its account has, or must have. */
export async function tooWeakForAccount(
  acr: unknown,
  account: Account,
  { db, settings }: ServerContext,
): Promise<boolean> {
  if (acr === MFA) return false;
  return factorRequired(account.roles, settings) || (await listFactors(db, account.id)).length > 0;
}
