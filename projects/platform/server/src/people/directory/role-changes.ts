import { recordAudit } from '../../audit/public-api.ts';
import type { AuditEntry } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { actorOf, replaceRoles } from './accounts.ts';
import type { Account } from './accounts.ts';

export function sameRoles(one: readonly string[], other: readonly string[]): boolean {
  return new Set(one).symmetricDifference(new Set(other)).size === 0;
}

export function describeRoles(roles: readonly string[]): string {
  return roles.length === 0 ? 'no role' : [...new Set(roles)].sort().join(', ');
}

/** Sets a person's roles, and says so in the audit log. */
export async function changeRoles(
  trx: Database,
  account: Account,
  roles: readonly string[],
  actor: AuditEntry['actor'],
): Promise<void> {
  await replaceRoles(trx, account.id, roles);
  const change = `from ${describeRoles(account.roles)} to ${describeRoles(roles)}`;
  const summary = `Changed the roles of ${actorOf(account).name} ${change}.`;
  await recordAudit(trx, { actor, action: 'user.roles-changed', summary });
}
