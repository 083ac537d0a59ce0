import * as z from 'zod/mini';
import {
  approvalKindSchema,
  approvalPinSchema,
  approvalRequestSchema,
  approvedRefundSchema,
  cashierSchema,
  receiptReferenceSchema,
  saleSchema,
} from '#store/contracts/sales';
import { idSchema } from '#store/contracts/stock';
import { Problem } from '#server/plugin';
import type { PluginPeople, Routes } from '#server/plugin';
import type { StoreContext } from '../../database.ts';
import {
  approvalPinHash,
  expiryOfApproval,
  grantApproval,
  listApprovers,
  setApprovalPin,
} from './approvals.ts';
import { findSales } from '../receipts/find-sales.ts';
import { readSale } from '../receipts/read-sale.ts';
import { refundSale } from '../refunds/refund-sale.ts';
import { openTillOf } from '../tills/tills.ts';

const params = z.object({ id: idSchema.check(z.toLowerCase()) });

/** A manager's own PIN. */
export function approvalPinRoutes(
  routes: Routes,
  { db }: StoreContext,
  people: PluginPeople,
): void {
  const config = { access: 'sales:override' } as const;
  const response = { 200: z.object({ isSet: z.boolean() }) };

  routes.get('/approval-pin', { config, schema: { response } }, async ({ caller }) => ({
    isSet: (await approvalPinHash(db, caller.id)) !== null,
  }));

  routes.put(
    '/approval-pin',
    { config, schema: { body: approvalPinSchema, response } },
    async ({ body, caller }) => {
      await setApprovalPin(db, people, body.pin, caller);
      return { isSet: true };
    },
  );

  routes.delete('/approval-pin', { config, schema: { response } }, async ({ caller }) => {
    await setApprovalPin(db, people, undefined, caller);
    return { isSet: false };
  });
}

/** What a cashier needs to act with a manager's approval. */
export function approvalRoutes(routes: Routes, { db }: StoreContext, people: PluginPeople): void {
  const config = { access: 'sales:create' } as const;

  routes.get(
    '/approvers',
    {
      config,
      schema: {
        querystring: z.object({ kind: approvalKindSchema }),
        response: { 200: z.array(cashierSchema) },
      },
    },
    ({ query }) => listApprovers(db, people, query.kind),
  );

  routes.post(
    '/approvals',
    {
      config,
      schema: { body: approvalRequestSchema, response: { 201: z.object({ id: z.string() }) } },
    },
    async ({ body, caller }, reply) =>
      reply.code(201).send({ id: await grantApproval(db, people, body, caller) }),
  );

  routes.get(
    '/approvals/:id',
    { config, schema: { params, response: { 200: z.object({ expiresAt: z.string() }) } } },
    ({ params }) => expiryOfApproval(db, params.id),
  );

  // A reference cannot be guessed as a number can, so it shows that the customer's receipt is here.
  routes.get(
    '/presented-receipts/:reference',
    {
      config,
      schema: {
        params: z.object({ reference: receiptReferenceSchema }),
        response: { 200: saleSchema },
      },
    },
    async ({ params: { reference } }) => {
      const [sale, other] = (await findSales(db, { reference, page: 1, pageSize: 2 })).items;
      if (!sale) throw new Problem(404, 'No receipt has this reference.');
      if (other)
        throw new Problem(
          409,
          'Two receipts have this reference. A manager can find it by its number.',
        );
      return readSale(db, sale.id);
    },
  );

  routes.post(
    '/sales/:id/approved-refunds',
    {
      config,
      schema: {
        params,
        body: approvedRefundSchema,
        response: { 200: saleSchema, 201: saleSchema },
      },
    },
    async ({ params, body: { approvalId, ...refund }, caller }, reply) => {
      // The manager approved cash from this drawer, and from no other.
      const till = await openTillOf(db, caller.id);
      if (!till)
        throw new Problem(409, 'Open your till before making a refund.', { code: 'no-till' });
      const request = { ...refund, tillId: till.id };
      const { sale, repeated } = await refundSale(db, params.id, request, caller, approvalId);
      return reply.code(repeated ? 200 : 201).send(sale);
    },
  );
}
