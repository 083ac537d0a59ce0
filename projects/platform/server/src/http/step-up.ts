import type { StepUpDemand } from '#contracts/identity';
import type { Caller } from './access.ts';
import { Problem } from './problem.ts';

/** What a token says of the sign-in that it came of. */
export interface SignInProof {
  /** In seconds. */
  readonly authTime: number | undefined;
  readonly acr: string | undefined;
}

/** Lets a provider's clock be a little ahead, without a far-off date counting as recent for ever. */
const CLOCK_SKEW_SECONDS = 300;

export function proofIn({ auth_time, acr }: Readonly<Record<string, unknown>>): SignInProof {
  return {
    authTime: typeof auth_time === 'number' ? auth_time : undefined,
    acr: typeof acr === 'string' ? acr : undefined,
  };
}

/**
 * Only people are asked: a deploy token or a command has no sign-in to repeat.
 * @throws Problem 401 with the challenge of RFC 9470, also for a token that says nothing of its sign-in.
 */
export function requireStepUp(
  caller: Partial<Pick<Caller, 'kind' | 'proof'>>,
  demand: StepUpDemand | undefined,
): void {
  if (!demand || caller.kind !== 'person') return;
  const { maxAge, acrValues } = demand;
  const { authTime = NaN, acr = '' } = caller.proof ?? {};
  const age = Math.floor(Date.now() / 1000) - authTime;
  const isRecent = maxAge === undefined || (age <= maxAge && age >= -CLOCK_SKEW_SECONDS);
  const isStrong = acrValues?.includes(acr) ?? true;
  if (isRecent && isStrong) return;

  const detail = `This needs a ${isStrong ? 'more recent' : 'stronger'} sign-in.`;
  // It names the whole demand, so that one new sign-in is enough.
  const challenge = [
    'Bearer error="insufficient_user_authentication"',
    `error_description="${detail}"`,
    ...(acrValues ? [`acr_values="${acrValues.join(' ')}"`] : []),
    ...(maxAge === undefined ? [] : [`max_age="${maxAge}"`]),
  ].join(', ');
  throw new Problem(401, detail, { code: 'step-up-required', challenge });
}
