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

  const recorded = z.object({
    id: z.string(),
    /** The products whose count changed nothing, as their shelf has been counted again since. */
    superseded: z.optional(z.array(z.string())),
  });
  routes.post(
    '/stock/entries',
    {
      config: { access: 'stock:write' },
      schema: { body: stockEntrySchema, response: { 200: recorded, 201: recorded } },
    },
    async ({ body, caller }, reply) => {
      const { repeated, superseded } = await recordEntry(db, body, caller);
      return reply
        .code(repeated ? 200 : 201)
        .send({ id: body.id, ...(superseded.length > 0 && { superseded }) });
    },
  );
}
