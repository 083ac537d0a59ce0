import { readProfile, readRoles } from '#contracts/identity';
import type { ClaimedProfile, Claims } from '#contracts/identity';
import { Problem } from '../../http/public-api.ts';
import type { Authenticator } from '../../http/public-api.ts';
import { admitPerson, callerFor, findAccount, recordSignIn } from '../../people/public-api.ts';
import type { Account } from '../../people/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { outsideProvider } from './outside-provider.ts';
import type { VerifiedToken, OutsideAuth } from './outside-provider.ts';
import { ProviderUnavailable, TokenRefused } from './token-verifier.ts';

/** Accepts an outside provider's tokens, and keeps a record of each person who brings one. */
export function outsideAuthenticator(auth: OutsideAuth, context: ServerContext): Authenticator {
  const provider = outsideProvider(auth, context.settings);

  return async (token) => {
    const verified = await provider.identify(token).catch(refuseOrAskToRetry);
    if (!verified) return undefined;
    const { issuer, subject, claims } = verified;
    const known = await findAccount(context, { issuer, subject });
    // Refuses a deactivated person before anything is written.
    if (known) callerFor(known, context.settings);

    const signedInAt = newSignIn(claims, known, context.settings.lifetimes.signIn);
    const account = await admitPerson(
      context,
      {
        issuer,
        subject,
        ...(await profileOf(verified, signedInAt !== undefined)),
        roles: readRoles(verified.roleClaims, provider.roleSource),
        claimsAt: timeIn(claims, 'iat') ?? Date.now(),
      },
      known,
    );
    if (signedInAt !== undefined) await recordSignIn(context.db, account, new Date(signedInAt));
    return callerFor(account, context.settings);
  };
}

/** A 401 would make the shell end a sign-in that may be perfectly good. */
function refuseOrAskToRetry(error: unknown): undefined {
  if (error instanceof TokenRefused) return undefined;
  if (!(error instanceof ProviderUnavailable)) throw error;
  const detail = 'Your sign-in cannot be checked with the identity provider. Try again shortly.';
  throw Object.assign(new Problem(503, detail, { code: 'provider-unavailable' }), { cause: error });
}

/** When the sign-in behind a token began, if that is one not seen before. */
function newSignIn(
  claims: Claims,
  known: Account | undefined,
  seconds: number,
): number | undefined {
  const last = Date.parse(known?.lastSignInAt ?? '') || 0;
  const began = timeIn(claims, 'auth_time');
  if (began !== undefined) return began > last ? began : undefined;
  // With no `auth_time`, a renewal looks like a sign-in. One is noted per working day.
  const issued = timeIn(claims, 'iat') ?? Date.now();
  return issued > last + seconds * 1000 ? issued : undefined;
}

/** A claim in seconds, as milliseconds. One that lies more than a day ahead is not believed. */
function timeIn(claims: Claims, name: string): number | undefined {
  const value = claims[name];
  const time = typeof value === 'number' ? Math.floor(value) * 1000 : 0;
  return time > 0 && time < Date.now() + 86_400_000 ? time : undefined;
}

/** Many access tokens name nobody, so at a sign-in the provider is asked for what is missing. */
async function profileOf(
  verified: VerifiedToken,
  signingIn: boolean,
): Promise<Pick<ClaimedProfile, 'name' | 'email'>> {
  const { name, email } = readProfile(verified.claims);
  // A lone email or user name stands in for the name, and must not replace a real one.
  const stated = readProfile({ ...verified.claims, ...NO_STAND_INS }).name;
  if (!signingIn || (stated && email)) return { name: stated, email };
  const asked = readProfile(await verified.userinfo());
  return { name: stated ?? asked.name ?? name, email: email ?? asked.email };
}

const NO_STAND_INS = { email: '', preferred_username: '', 'cognito:username': '', username: '' };
