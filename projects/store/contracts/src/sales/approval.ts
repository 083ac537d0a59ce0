import * as z from 'zod/mini';
import { clientId, reference } from './fields.ts';
import { refundInputSchema } from './refund.ts';
import { saleInputSchema } from './sale-input.ts';

export const approvalKindSchema = z.enum(['discount', 'refund']);

/** The body of `PUT /approval-pin`. */
export const approvalPinSchema = z.object({
  pin: z.string().check(
    z.regex(/^\d{6,12}$/, 'Use 6 to 12 digits.'),
    z.refine(
      (pin) => !/^(\d{1,3})\1+$/.test(pin) && !'01234567890123 9876543210987'.includes(pin),
      { error: 'This is too easy to guess. Avoid runs and repeats.' },
    ),
  ),
});

/** The body of `POST /approvals`: a manager's PIN, and the one thing that it allows. */
export const approvalRequestSchema = z.object({
  approverId: reference,
  pin: z.string().check(z.maxLength(100)),
  action: z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('discount'),
      sale: z.pick(saleInputSchema, { id: true, lines: true, discount: true }),
    }),
    z.object({ kind: z.literal('refund'), saleId: clientId, refund: refundInputSchema }),
  ]),
});

export const approvedRefundSchema = z.extend(refundInputSchema, { approvalId: clientId });

export type ApprovalKind = z.infer<typeof approvalKindSchema>;
export type ApprovalRequest = z.infer<typeof approvalRequestSchema>;
export type ApprovalAction = ApprovalRequest['action'];
