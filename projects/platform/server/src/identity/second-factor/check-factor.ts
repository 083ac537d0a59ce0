import { recordAudit } from '../../audit/public-api.ts';
import {
  actorOf,
  codeLimits,
  countAttempt,
  fieldProblem,
  forgiveAttempt,
  openFactor,
  recoveryLimits,
  spendCounter,
  spendRecoveryCode,
} from '../../people/public-api.ts';
import type { Passed } from './proof.ts';
import type { Visit } from './steps.ts';
import { totpStep } from './totp.ts';

export const BY_CODE = ['pwd', 'otp', 'mfa'];

/** @throws Problem 400 for the field `code`, or 429 */
export async function checkAppCode(visit: Visit, code: string): Promise<Passed> {
  const { db } = visit.context;
  const limits = codeLimits(visit.proof.account.id);
  await countAttempt(db, limits);
  const match = await matchingApp(visit, code);
  if (match && (await spendCounter(db, match.id, match.step))) {
    await forgiveAttempt(db, limits);
    return { factorIds: [match.id], amr: BY_CODE };
  }
  await recordFailure(visit, `A ${match ? 'used' : 'wrong'} code`);
  throw fieldProblem(
    'code',
    match
      ? 'That code has been used. Wait for your app to show the next one.'
      : 'That code is not right. Type the one that your app shows now.',
  );
}

/** @throws Problem 400 for the field `code`, or 429 */
export async function checkRecoveryCode(visit: Visit, code: string): Promise<Passed> {
  const { db } = visit.context;
  const { account, factors } = visit.proof;
  const { ip } = visit.reply.request;
  await countAttempt(db, recoveryLimits(account.id, ip));
  if (!(await spendRecoveryCode(db, account.id, code))) {
    await recordFailure(visit, 'A wrong recovery code');
    throw fieldProblem('code', 'That recovery code is not right, or has been used.');
  }
  await forgiveAttempt(db, recoveryLimits(account.id, ip));
  await recordAudit(db, {
    actor: actorOf(account),
    action: 'user.recovery-code-used',
    summary: `Used a recovery code, from ${ip}.`,
  });
  return { factorIds: factors.map(({ id }) => id), amr: BY_CODE };
}

/** Worth an administrator's eye: whoever got this far knows the password. */
export function recordFailure({ context, proof, reply }: Visit, what: string): Promise<void> {
  return recordAudit(context.db, {
    actor: { name: 'Not signed in' },
    action: 'user.factor-failed',
    summary: `${what} was given for ${proof.account.email}, after the right password, from ${reply.request.ip}.`,
  });
}

async function matchingApp(
  { context, proof }: Visit,
  code: string,
): Promise<{ id: string; step: number } | undefined> {
  for (const factor of proof.factors.filter(({ kind }) => kind === 'totp')) {
    const step = totpStep(await openFactor<string>(context, factor), code);
    if (step !== undefined) return { id: factor.id, step };
  }
  return undefined;
}
