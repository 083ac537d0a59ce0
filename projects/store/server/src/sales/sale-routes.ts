import * as z from 'zod/mini';
import { pageQueryShape, pageSchema } from '#contracts/http';
import {
  refundInputSchema,
  reportQuerySchema,
  saleExportQuerySchema,
  saleInputSchema,
  saleQuerySchema,
  saleSchema,
  salesReportSchema,
  saleSummarySchema,
} from '#store/contracts/sales';
import { idSchema } from '#store/contracts/stock';
import { sendCsv } from '../csv/public-api.ts';
import { forLongReads } from '#server/plugin';
import type { PluginPeople, Routes } from '#server/plugin';
import type { StoreContext } from '../database.ts';
import { BestSellers } from './reports/best-sellers.ts';
import { csvFormatOf } from '../settings/public-api.ts';
import { exportReceipts } from './receipts/export-sales.ts';
import { checkedPeriod } from './reports/check-period.ts';
import { findSales } from './receipts/find-sales.ts';
import { readSale } from './receipts/read-sale.ts';
import { forwardSale, recordSale } from './recording/record-sale.ts';
import { refundSale } from './refunds/refund-sale.ts';
import { salesReport } from './reports/sales-report.ts';

const params = z.object({ id: idSchema.check(z.toLowerCase()) });
const one = { 200: saleSchema };
const recorded = { 200: saleSchema, 201: saleSchema };
const list = { 200: pageSchema(saleSummarySchema) };

/** What a cashier needs: to sell, and to reprint their own receipts. */
export function sellingRoutes(routes: Routes, { db }: StoreContext, people: PluginPeople): void {
  const config = { access: 'sales:create' } as const;

  routes.post(
    '/sales',
    { config, schema: { body: saleInputSchema, response: recorded } },
    async ({ body, caller }, reply) => {
      const { sale, repeated } = await recordSale(db, body, caller);
      return reply.code(repeated ? 200 : 201).send(sale);
    },
  );

  routes.post(
    '/forwarded-sales',
    {
      config: { access: 'sales:override' },
      schema: { body: z.required(saleInputSchema, { offlineAt: true }), response: recorded },
    },
    async ({ body, caller }, reply) => {
      const { sale, repeated } = await forwardSale(db, people, body, caller);
      return reply.code(repeated ? 200 : 201).send(sale);
    },
  );

  routes.get(
    '/own-sales',
    { config, schema: { querystring: z.object(pageQueryShape), response: list } },
    ({ query, caller }) => findSales(db, { ...query, cashierId: caller.id }),
  );

  routes.get(
    '/own-sales/:id',
    { config, schema: { params, response: one } },
    ({ params, caller }) => readSale(db, params.id, caller.id),
  );
}

/** What a manager needs: every receipt, refunds, and the figures. */
export function receiptRoutes(routes: Routes, { db }: StoreContext): void {
  const config = { access: 'sales:read' } as const;
  const bestSellers = new BestSellers(forLongReads(db));

  routes.get(
    '/sales',
    { config, schema: { querystring: saleQuerySchema, response: list } },
    ({ query }) => findSales(db, query),
  );

  routes.get(
    '/sales/export',
    { config, schema: { querystring: saleExportQuerySchema } },
    async ({ query }, reply) => {
      const { header, rows } = exportReceipts(forLongReads(db), query, query.refunds === 'true');
      return sendCsv(reply, 'receipts.csv', header, rows, await csvFormatOf(db, query));
    },
  );

  routes.get('/sales/:id', { config, schema: { params, response: one } }, ({ params }) =>
    readSale(db, params.id),
  );

  routes.post(
    '/sales/:id/refunds',
    {
      config: { access: 'sales:refund' },
      schema: { params, body: refundInputSchema, response: recorded },
    },
    async ({ params, body, caller }, reply) => {
      const { sale, repeated } = await refundSale(db, params.id, body, caller);
      return reply.code(repeated ? 200 : 201).send(sale);
    },
  );

  routes.get(
    '/reports/sales',
    { config, schema: { querystring: reportQuerySchema, response: { 200: salesReportSchema } } },
    ({ query }) => salesReport(db, bestSellers, checkedPeriod(query)),
  );
}
