import { readProfile, statedName, textClaim } from '#contracts/identity';
import type { Claims } from '#contracts/identity';
import { emailKey, fullName, isOneLine } from '#contracts/people';
import { searchKey } from '../../audit/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { changePeople, findAccount, nameOf, updatePerson } from '../../people/public-api.ts';
import type { Account } from '../../people/public-api.ts';
import type { VerifiedToken } from './outside-provider.ts';
import { ProviderUnavailable, TokenRefused } from './token-verifier.ts';

/** What became of a token's holder, who was not known under its subject claim. */
export interface CarryOver {
  /** Their account from before the subject claim changed, now under the new subject. */
  readonly account?: Account | undefined;
  readonly wasMoved?: boolean;
  /** They have the login of a deactivated account, which may or may not be theirs. */
  readonly mayBeDeactivated?: boolean;
}

export const subjectClaimOf = (account: Account): string => account.subjectClaim ?? 'sub';

/**
 * Moves an account that was stored under another claim, such as Okta's login, to the token's
 * subject. That happens once, so whoever gets the login afterwards is someone new.
 * @throws ProviderUnavailable
 */
export async function carryOver(context: ServerContext, token: VerifiedToken): Promise<CarryOver> {
  const { issuer, subject, subjectClaim } = token;
  const candidate = await findUnderEarlierClaim(context, token);
  const isTheirs = candidate !== undefined && (await belongsTo(candidate, token));

  return changePeople(context, async (locked) => {
    const holder = await findAccount(locked, { issuer, subject });
    // Another request of theirs came first.
    if (holder && subjectClaimOf(holder) === subjectClaim) return { account: holder };
    const earlier = await findUnderEarlierClaim(locked, token);
    const moving = isTheirs && earlier?.id === candidate.id ? earlier : undefined;
    // One claim's value may be another person's under another claim.
    if (holder && holder.id !== moving?.id) {
      const claim = subjectClaimOf(holder);
      await rekey(locked, holder, claim, setAside(claim, subject));
    }
    if (moving) {
      await rekey(locked, moving, subjectClaim, subject);
      return { account: await findAccount(locked, { id: moving.id }), wasMoved: true };
    }
    return { mayBeDeactivated: earlier?.active === 0 };
  });
}

/** A subject is one line with no tab, so no token can have this one. */
const setAside = (claim: string, subject: string): string => `${claim}\t${subject}`;

async function rekey(
  { db }: ServerContext,
  account: Account,
  subjectClaim: string,
  subject: string,
): Promise<void> {
  const formerSubject = account.formerSubject ?? account.subject;
  await updatePerson(db, account.id, { subject, subjectClaim, formerSubject });
}

async function findUnderEarlierClaim(
  context: ServerContext,
  { issuer, subjectClaim, claims }: VerifiedToken,
): Promise<Account | undefined> {
  const used = await context.db
    .selectFrom('people')
    .select('subjectClaim')
    .distinct()
    .where('issuer', '=', issuer)
    .execute();
  for (const claim of new Set(used.map((row) => row.subjectClaim ?? 'sub'))) {
    const value = claim === subjectClaim ? undefined : textClaim(claims, claim);
    if (value === undefined || !isOneLine(value)) continue;
    for (const subject of [value, setAside(claim, value)]) {
      const account = await findAccount(context, { issuer, subject });
      if (account && subjectClaimOf(account) === claim) return account;
    }
  }
  return undefined;
}

/** A login may have passed to someone else since the account was last used. */
async function belongsTo(account: Account, token: VerifiedToken): Promise<boolean> {
  if (subjectClaimOf(account) !== 'sub' || !subIsLogin(token)) return true;
  const userinfo = await token.userinfo().catch((error: unknown) => {
    // The choice is for good, so it waits for a provider that is down.
    if (error instanceof ProviderUnavailable ? error.isOutage : !(error instanceof TokenRefused))
      throw error;
  });
  const now: Claims = { ...token.claims, ...(userinfo as Claims | undefined) };
  const updatedAt = Number(now['updated_at']) * 1000;
  const lastSeen = Math.max(
    Date.parse(account.lastSignInAt ?? account.createdAt),
    account.claimsAt ?? 0,
  );
  // A profile that has not changed since then had this login then.
  if (updatedAt <= lastSeen) return true;

  const { email } = readProfile(now);
  if (email && account.email && emailKey(email) !== account.emailKey) return false;
  const name = searchKey(statedName(now) ?? '');
  const stored = searchKey(fullName(nameOf(account)));
  const isStandIn = [token.claims['sub'], account.email].some(
    (text) => searchKey(String(text)) === stored,
  );
  if (name !== '' && !isStandIn) {
    if (hasSameEnds(name, stored)) return true;
    // A name that was saved here is the person's own choice, and may well differ.
    if (account.version === 1) return false;
  }
  return Number.isNaN(updatedAt);
}

/** A middle name is stored as an initial at most. */
function hasSameEnds(one: string, other: string): boolean {
  const [a, b] = [one.split(' '), other.split(' ')];
  return a[0] === b[0] && a.at(-1) === b.at(-1);
}

/** The standard forbids giving a `sub` to someone else, but Okta and others put a login there. */
function subIsLogin({ claims }: Pick<VerifiedToken, 'claims'>): boolean {
  const { sub, uid, preferred_username: preferred, username, upn } = claims;
  const isOkta = typeof uid === 'string' && uid !== sub;
  return isOkta || String(sub).includes('@') || [preferred, username, upn].includes(sub);
}
