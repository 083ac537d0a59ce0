import * as z from 'zod/mini';
import { pageSchema } from '#contracts/http';
import {
  cashierSchema,
  cashMovementInputSchema,
  cashMovementSchema,
  decisionSchema,
  partPaymentSchema,
  refusedSaleQuerySchema,
  refusedSaleSchema,
  tillClosingSchema,
  tillMovementSchema,
  tillOpeningSchema,
  tillQuerySchema,
  tillSchema,
} from '#store/contracts/sales';
import { idSchema } from '#store/contracts/stock';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../../database.ts';
import { listCashMovements, listOwnMovements, moveCash } from './cash-movements.ts';
import { setPartPayment } from './part-payments.ts';
import { decideRefusedSale, listRefusedSales } from '../recording/refused-sales.ts';
import { closeTill, listCashiers, listTills, openTill, openTillOf } from './tills.ts';

const params = z.object({ id: idSchema });

export function tillRoutes(routes: Routes, { db }: StoreContext): void {
  const operate = { access: 'tills:operate' } as const;
  const read = { access: 'sales:read' } as const;
  const response = { 200: tillSchema };

  routes.get(
    '/tills/current',
    { config: operate, schema: { response: { 200: z.object({ till: z.nullable(tillSchema) }) } } },
    async ({ caller }) => ({ till: await openTillOf(db, caller.id) }),
  );

  // A till dates what it sells offline by this, and not by its own clock.
  routes.get(
    '/clock',
    { config: operate, schema: { response: { 200: z.object({ now: z.string() }) } } },
    () => ({ now: new Date().toISOString() }),
  );

  routes.post(
    '/tills',
    { config: operate, schema: { body: tillOpeningSchema, response } },
    ({ body, caller }) => openTill(db, body, caller),
  );

  routes.post(
    '/tills/:id/closing',
    { config: operate, schema: { params, body: tillClosingSchema, response } },
    ({ params, body, caller }) => closeTill(db, params.id, body, caller),
  );

  routes.get(
    '/tills',
    {
      config: read,
      schema: { querystring: tillQuerySchema, response: { 200: pageSchema(tillSchema) } },
    },
    ({ query }) => listTills(db, query),
  );

  routes.get(
    '/tills/:id/cash-movements',
    { config: read, schema: { params, response: { 200: z.array(cashMovementSchema) } } },
    ({ params }) => listCashMovements(db, params.id),
  );

  routes.post(
    '/tills/:id/cash-movements',
    { config: operate, schema: { params, body: cashMovementInputSchema, response } },
    ({ params, body, caller }) => moveCash(db, params.id, body, caller),
  );

  routes.get(
    '/own-tills/:id/movements',
    { config: operate, schema: { params, response: { 200: z.array(tillMovementSchema) } } },
    ({ params, caller }) => listOwnMovements(db, params.id, caller),
  );

  routes.post(
    '/own-tills/:id/part-payments',
    { config: operate, schema: { params, body: partPaymentSchema, response } },
    ({ params, body, caller }) => setPartPayment(db, params.id, body, caller),
  );

  routes.get(
    '/cashiers',
    { config: read, schema: { response: { 200: z.array(cashierSchema) } } },
    () => listCashiers(db),
  );
}

export function refusedSaleRoutes(routes: Routes, { db }: StoreContext): void {
  routes.get(
    '/refused-sales',
    {
      config: { access: 'sales:read' },
      schema: {
        querystring: refusedSaleQuerySchema,
        response: { 200: pageSchema(refusedSaleSchema) },
      },
    },
    ({ query }) => listRefusedSales(db, query),
  );

  routes.post(
    '/refused-sales/:id/decision',
    {
      config: { access: 'sales:override' },
      schema: { params, body: decisionSchema, response: { 200: refusedSaleSchema } },
    },
    ({ params, body, caller }) => decideRefusedSale(db, params.id, body, caller),
  );
}
