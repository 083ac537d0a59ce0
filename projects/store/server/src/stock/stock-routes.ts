import * as z from 'zod/mini';
import { pageSchema } from '#contracts/http';
import {
  movementQuerySchema,
  movementSchema,
  stockEntrySchema,
  stockSummarySchema,
} from '#store/contracts/stock';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../database.ts';
import { readLedger, readStockSummary } from './read-ledger.ts';
import { recordEntry } from './record-entry.ts';

export function stockRoutes(routes: Routes, { db }: StoreContext): void {
  const config = { access: 'stock:read' } as const;

  routes.get('/stock/summary', { config, schema: { response: { 200: stockSummarySchema } } }, () =>
    readStockSummary(db),
  );

  routes.get(
    '/stock/movements',
    {
      config,
      schema: { querystring: movementQuerySchema, response: { 200: pageSchema(movementSchema) } },
    },
    ({ query }) => readLedger(db, query),
  );

  const recorded = z.object({ id: z.string() });
  routes.post(
    '/stock/entries',
    {
      config: { access: 'stock:write' },
      schema: { body: stockEntrySchema, response: { 200: recorded, 201: recorded } },
    },
    async ({ body, caller }, reply) =>
      reply.code((await recordEntry(db, body, caller)) ? 201 : 200).send({ id: body.id }),
  );
}
