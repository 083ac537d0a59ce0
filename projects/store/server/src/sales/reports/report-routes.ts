import * as z from 'zod/mini';
import { toDecimal } from '#store/contracts/pricing';
import { endOfDayReportSchema, reportQuerySchema, taxReportSchema } from '#store/contracts/sales';
import type { EndOfDayReport, TaxReport } from '#store/contracts/sales';
import { exportQuerySchema } from '#store/contracts/settings';
import { forLongReads } from '#server/plugin';
import type { Routes } from '#server/plugin';
import { sendCsv } from '../../csv/public-api.ts';
import type { CsvRows } from '../../csv/public-api.ts';
import type { StoreContext } from '../../database.ts';
import { csvFormatOf } from '../../settings/public-api.ts';
import { checkedPeriod } from './check-period.ts';
import { endOfDayReport, taxReport } from './closing-reports.ts';

const PERIOD_HEADER = ['from', 'to', 'currency'];
const END_OF_DAY_HEADER = [...PERIOD_HEADER, 'section', 'figure', 'value'];
const TAX_HEADER = [
  ...PERIOD_HEADER,
  'rate',
  'sales_net',
  'sales_tax',
  'refunds_net',
  'refunds_tax',
  'net',
  'tax',
];

export function closingReportRoutes(routes: Routes, context: StoreContext): void {
  const db = forLongReads(context.db);
  const config = { access: 'sales:read' } as const;
  const querystring = reportQuerySchema;
  const asFile = {
    config,
    schema: { querystring: z.extend(querystring, exportQuerySchema.shape) },
  };

  routes.get(
    '/reports/end-of-day',
    { config, schema: { querystring, response: { 200: endOfDayReportSchema } } },
    ({ query }) => endOfDayReport(db, checkedPeriod(query)),
  );

  routes.get('/reports/end-of-day/export', asFile, async ({ query }, reply) => {
    const rows = endOfDayRows(await endOfDayReport(db, checkedPeriod(query)));
    return sendCsv(
      reply,
      'end-of-day.csv',
      END_OF_DAY_HEADER,
      [rows],
      await csvFormatOf(db, query),
    );
  });

  routes.get(
    '/reports/tax',
    { config, schema: { querystring, response: { 200: taxReportSchema } } },
    ({ query }) => taxReport(db, checkedPeriod(query)),
  );

  routes.get('/reports/tax/export', asFile, async ({ query }, reply) => {
    const rows = taxRows(await taxReport(db, checkedPeriod(query)));
    return sendCsv(reply, 'tax.csv', TAX_HEADER, [rows], await csvFormatOf(db, query));
  });
}

function endOfDayRows(report: EndOfDayReport): CsvRows {
  const { from, to, currency, currencyDecimals, sales, refunds, cashIn, cashOut, tills } = report;
  const section = (name: string, figures: Record<string, number | null>): CsvRows =>
    Object.entries(figures).map(([figure, value]) => [
      from,
      to,
      currency,
      name,
      figure,
      value === null || figure === 'count'
        ? value
        : { decimal: toDecimal(value, currencyDecimals) },
    ]);
  return [
    ...section('sales', sales),
    ...section('refunds', refunds),
    ...section('drawers', { cash_in: cashIn, cash_out: cashOut }),
    ...tills.flatMap((till) =>
      section(`till of ${till.cashierName}, opened ${till.openedAt}`, {
        float: till.openingFloat,
        expected: till.expectedCash,
        counted: till.countedCash,
        difference: till.difference,
      }),
    ),
  ];
}

function taxRows({ from, to, currency, currencyDecimals, rates }: TaxReport): CsvRows {
  return rates.map(({ rate, salesNet, salesTax, refundsNet, refundsTax }) => [
    from,
    to,
    currency,
    { decimal: toDecimal(rate, 3) },
    ...[
      salesNet,
      salesTax,
      refundsNet,
      refundsTax,
      salesNet - refundsNet,
      salesTax - refundsTax,
    ].map((amount) => ({ decimal: toDecimal(amount, currencyDecimals) })),
  ]);
}
