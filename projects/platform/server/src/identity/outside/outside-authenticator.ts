import { readProfile, readRoles, statedName, textClaim } from '#contracts/identity';
import type { ClaimedProfile, Claims } from '#contracts/identity';
import { Problem, proofIn } from '../../http/public-api.ts';
import type { Authenticator, Caller } from '../../http/public-api.ts';
import { admitPerson, callerFor, findAccount, recordSignIn } from '../../people/public-api.ts';
import type { Account } from '../../people/public-api.ts';
import { digestOf } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { carryOver, subjectClaimOf } from './carry-over.ts';
import type { CarryOver } from './carry-over.ts';
import { outsideProvider } from './outside-provider.ts';
import type { OutsideAuth, VerifiedToken } from './outside-provider.ts';
import { ProviderUnavailable, TokenExpired, TokenRefused } from './token-verifier.ts';

/** Accepts an outside provider's tokens, and keeps a record of each person who brings one. */
export function outsideAuthenticator(auth: OutsideAuth, context: ServerContext): Authenticator {
  const { db, settings } = context;
  const provider = outsideProvider(auth, settings);
  const recordsClaim = auth.provider === 'oidc';

  async function findHolder(verified: VerifiedToken): Promise<CarryOver> {
    const { issuer, subject, subjectClaim } = verified;
    const account = await findAccount(context, { issuer, subject });
    const isKnown = account !== undefined && subjectClaimOf(account) === subjectClaim;
    return isKnown || !recordsClaim ? { account } : carryOver(context, verified);
  }

  async function authenticate(token: string): Promise<Caller> {
    const verified = await provider.identify(token);
    const { issuer, subject, subjectClaim, claims } = verified;
    const {
      account: known,
      wasMoved = false,
      mayBeDeactivated = false,
    } = await findHolder(verified);
    // Refuses a deactivated person before their roles or sign-in are written.
    if (known) callerFor(known, settings);

    const signedInAt = newSignIn(claims, known, settings.lifetimes.signIn);
    const account = await admitPerson(
      context,
      {
        issuer,
        subject,
        subjectClaim: recordsClaim ? subjectClaim : null,
        startsDeactivated: mayBeDeactivated,
        ...(await profileOf(verified, signedInAt !== undefined || wasMoved, !known)),
        roles: readRoles(verified.roleClaims, provider.roleSource),
        claimsAt: timeIn(claims, 'iat') ?? timeIn(claims, 'nbf') ?? timeIn(claims, 'exp'),
        tokenDigest: tokenDigestOf(token),
      },
      known,
    );
    const caller = callerFor(account, settings);
    if (signedInAt !== undefined) await recordSignIn(db, account, new Date(signedInAt));
    return { ...caller, proof: proofIn(claims) };
  }

  return (token) => authenticate(token).catch((error: unknown) => explain(error, settings));
}

/** Of a JWT's header and claims: one token can have several valid spellings of its signature. */
function tokenDigestOf(token: string): string {
  const signed = token.split('.').slice(0, 2).join('.');
  return digestOf(signed).slice(0, 12);
}

function explain(cause: unknown, { shell }: ServerContext['settings']): never {
  if (cause instanceof TokenExpired) {
    throw new Problem(401, 'The token is not valid, or has expired.', {}, { cause });
  }
  if (cause instanceof TokenRefused) {
    const detail = `Your sign-in was not accepted. Tell ${shell.brand.accessContact}: the server's log says why.`;
    throw new Problem(401, detail, { code: 'token-refused' }, { cause });
  }
  if (!(cause instanceof ProviderUnavailable)) throw cause;
  // A 401 would make the shell end a sign-in that may be perfectly good.
  const detail = 'Your sign-in cannot be checked with the identity provider. Try again shortly.';
  throw new Problem(503, detail, { code: 'provider-unavailable' }, { cause });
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
  isNew: boolean,
): Promise<Pick<ClaimedProfile, 'name' | 'email'>> {
  const { name, email } = readProfile(verified.claims);
  // A lone email or user name stands in for the name, and must not replace a real one.
  const stated = statedName(verified.claims);
  if (!signingIn || (stated && email)) return { name: stated, email };
  const asked = readProfile(await verified.userinfo().catch(() => undefined));
  // Okta's `sub` is the login, which reads better than its id.
  const login = verified.subjectClaim === 'uid' ? textClaim(verified.claims, 'sub') : undefined;
  return {
    name: stated ?? asked.name ?? (isNew ? (name ?? login) : undefined),
    email: email ?? asked.email,
  };
}
