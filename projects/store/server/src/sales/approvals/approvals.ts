import { randomUUID } from 'node:crypto';
import { APPROVAL_LIFETIME_MS, formatMoney, formatPercent, sum } from '#store/contracts/pricing';
import type {
  ApprovalAction,
  ApprovalKind,
  ApprovalRequest,
  Cashier,
  SaleInput,
} from '#store/contracts/sales';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller, PluginPeople } from '#server/plugin';
import type { Database } from '../../database.ts';
import { approvalDigest } from '../recording/digest.ts';
import type { Quote } from '../recording/quote-sale.ts';

const PERMISSIONS: Record<ApprovalKind, string> = {
  discount: 'sales:override',
  refund: 'sales:refund',
};

/** The PIN is the store's own, so it works whichever provider signs people in. */
export async function setApprovalPin(
  db: Database,
  people: PluginPeople,
  pin: string | undefined,
  manager: Caller,
): Promise<void> {
  const hash = pin && (await people.hashSecret(pin));
  await db.transaction().execute(async (trx) => {
    const write = hash
      ? trx
          .insertInto('approvalPins')
          .values({ personId: manager.id, hash })
          .onConflict((clash) => clash.column('personId').doUpdateSet({ hash }))
      : trx.deleteFrom('approvalPins').where('personId', '=', manager.id);
    await write.execute();
    const summary = `${hash ? 'Set' : 'Removed'} their approval PIN.`;
    await recordAudit(trx, { actor: manager, action: 'approval.pin-changed', summary });
  });
}

export async function approvalPinHash(db: Database, personId: string): Promise<string | null> {
  const row = await db
    .selectFrom('approvalPins')
    .select('hash')
    .where('personId', '=', personId)
    .executeTakeFirst();
  return row?.hash ?? null;
}

/** Those who have a PIN, and may still do this themselves. */
export async function listApprovers(
  db: Database,
  people: PluginPeople,
  kind: ApprovalKind,
): Promise<Cashier[]> {
  const pins = await db.selectFrom('approvalPins').select('personId').execute();
  const holders = await Promise.all(pins.map(({ personId }) => people.find(personId)));
  return holders
    .filter((person) => person !== undefined)
    .filter(({ permissions }) => permissions.includes(PERMISSIONS[kind]))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/**
 * Checks a manager's PIN, and gives the id that lets this cashier do this one thing.
 * @throws Problem
 */
export async function grantApproval(
  db: Database,
  people: PluginPeople,
  { approverId, pin, action }: ApprovalRequest,
  cashier: Caller,
): Promise<string> {
  const approver = await people.find(approverId);
  if (!approver?.permissions.includes(PERMISSIONS[action.kind])) {
    throw new Problem(403, `That person may not approve a ${action.kind}.`);
  }
  const hash = await approvalPinHash(db, approverId);
  if (
    !(await people.checkSecret({ ownerId: approverId, guesserId: cashier.id, secret: pin, hash }))
  ) {
    const summary = `A wrong PIN was given for ${approver.name}, to approve a ${action.kind}.`;
    await recordAudit(db, { actor: cashier, action: 'approval.refused', summary });
    throw new Problem(403, 'The PIN is not right.', { code: 'wrong-pin' });
  }
  const id = randomUUID();
  await db
    .insertInto('approvals')
    .values({
      id,
      digest: approvalDigest(action, cashier.id),
      approverId,
      approverName: approver.name,
      expiresAt: new Date(Date.now() + APPROVAL_LIFETIME_MS).toISOString(),
      usedAt: null,
    })
    .execute();
  return id;
}

/** @throws Problem 404 unless the approval is there and unused. */
export async function expiryOfApproval(db: Database, id: string): Promise<{ expiresAt: string }> {
  const approval = await db
    .selectFrom('approvals')
    .select('expiresAt')
    .where('id', '=', id)
    .where('usedAt', 'is', null)
    .executeTakeFirst();
  if (approval) return approval;
  throw new Problem(404, 'There is no such approval, or it has been used.', {
    code: 'no-approval',
  });
}

interface ApprovalUse {
  readonly id: string;
  readonly action: ApprovalAction;
  readonly cashier: Cashier;
  readonly at: string;
  /** What was approved, for the audit log. */
  readonly what: string;
}

/**
 * Uses an approval up. Pass the action's transaction, so that one that fails leaves it unused.
 * @throws Problem 403
 */
export async function useApproval(
  trx: Database,
  { id, action, cashier, at, what }: ApprovalUse,
): Promise<void> {
  const approver = await trx
    .updateTable('approvals')
    .set({ usedAt: at })
    .where('id', '=', id)
    .where('digest', '=', approvalDigest(action, cashier.id))
    .where('usedAt', 'is', null)
    .where('expiresAt', '>', at)
    .returning(['approverId as id', 'approverName as name'])
    .executeTakeFirst();
  if (!approver) {
    throw new Problem(403, "The manager's approval has lapsed, or was for something else.", {
      code: 'no-approval',
    });
  }
  const summary = `${approver.name} approved ${what} for ${cashier.name}.`;
  await recordAudit(trx, { actor: approver, action: `approval.${action.kind}`, summary });
}

interface DiscountedSale {
  readonly input: SaleInput;
  readonly quote: Quote;
  readonly seller: Cashier;
  readonly number: number;
  readonly soldAt: string;
}

/** @throws Problem 403 unless a manager has approved this sale's discounts. */
export async function approveDiscount(
  trx: Database,
  { input, quote: { lines, settings }, seller, number, soldAt }: DiscountedSale,
): Promise<void> {
  if (!input.approvalId) {
    const limit = formatPercent(settings.cashierDiscountLimit, settings.locale);
    throw new Problem(403, `Only a manager may give more than ${limit} off.`, {
      code: 'discount-limit',
    });
  }
  const off = sum(lines.map((line) => line.lineDiscount + line.saleDiscount));
  await useApproval(trx, {
    id: input.approvalId,
    action: { kind: 'discount', sale: input },
    cashier: seller,
    at: soldAt,
    what: `${formatMoney(off, settings)} off on receipt ${number}`,
  });
}
