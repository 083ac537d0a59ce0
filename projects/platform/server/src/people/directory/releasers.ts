// Whoever releases a remote chooses the code that runs as every user. So `users:write` alone may
// neither make such a person nor change their account, which would be a way to become them.
import { permissionsFor, PLATFORM_PERMISSIONS } from '#contracts/access';
import { strictestOf } from '#contracts/identity';
import { COMMAND_LINE } from '../../audit/public-api.ts';
import type { ServerSettings } from '../../core/public-api.ts';
import { Problem, requireStepUp } from '../../http/public-api.ts';
import type { Caller } from '../../http/public-api.ts';
import { actorOf } from './accounts.ts';
import type { Account } from './accounts.ts';
import { fieldProblem } from './field-problem.ts';

/** Who changes an account. */
export interface Actor extends Partial<Pick<Caller, 'kind' | 'proof'>> {
  readonly id?: string;
  readonly name: string;
  readonly permissions: readonly string[];
}

/** Someone who runs commands on the server, and so could as well edit its config. */
export const OPERATOR: Actor = { ...COMMAND_LINE, permissions: PLATFORM_PERMISSIONS };

const RELEASE = 'remotes:release';
const REFUSAL = { status: 403, code: 'releasers-only' };

export function isReleaser({ permissions }: Pick<Actor, 'permissions'>): boolean {
  return permissions.includes(RELEASE);
}

export function grantsRelease(roles: readonly string[], settings: ServerSettings): boolean {
  return isReleaser({ permissions: permissionsFor(roles, settings.permissions) });
}

/** @param actor Undefined for people who add themselves. */
export function mayAssign(
  actor: Actor | undefined,
  role: string,
  settings: ServerSettings,
): boolean {
  return (actor !== undefined && isReleaser(actor)) || !grantsRelease([role], settings);
}

/** @throws Problem 403 for the field `roles` */
export function checkMayAssign(
  actor: Actor | undefined,
  roles: readonly string[],
  settings: ServerSettings,
): void {
  const role = roles.find((each) => !mayAssign(actor, each, settings));
  if (role === undefined) return;
  const message = `The role "${role}" can release remotes. Only someone who can too may give it.`;
  throw fieldProblem('roles', message, REFUSAL);
}

/** @throws Problem 403 */
export function checkMayManage(actor: Actor, account: Account, settings: ServerSettings): void {
  if (isReleaser(actor) || !grantsRelease(account.roles, settings)) return;
  const detail = `${actorOf(account).name} can release remotes. Only someone who can too may change this account.`;
  throw new Problem(REFUSAL.status, detail, { code: REFUSAL.code });
}

/**
 * For giving roles, and for opening a way into an account that has them. Whoever can become a
 * releaser would pass that demand too, so both are made, in one challenge.
 * @throws Problem 401
 */
export function requireStepUpForRoles(
  actor: Actor,
  roles: readonly string[],
  settings: ServerSettings,
): void {
  const { changeRoles, releaseRemotes } = settings.stepUp;
  const forRelease = grantsRelease(roles, settings) ? releaseRemotes : undefined;
  requireStepUp(actor, strictestOf(changeRoles, forRelease));
}
