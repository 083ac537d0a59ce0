import type { StorePart } from '../database.ts';
import { approvalPinRoutes, approvalRoutes } from './approvals/approval-routes.ts';
import { seedDemoSales } from './demo-sales.ts';
import { migrations } from './migrations.ts';
import { closingReportRoutes } from './reports/report-routes.ts';
import { receiptRoutes, sellingRoutes } from './sale-routes.ts';
import { refusedSaleRoutes, tillRoutes } from './tills/till-routes.ts';

const ROUTES = [
  sellingRoutes,
  receiptRoutes,
  tillRoutes,
  refusedSaleRoutes,
  approvalPinRoutes,
  approvalRoutes,
  closingReportRoutes,
];

export const sales: StorePart = {
  migrations,
  seedDemo: seedDemoSales,
  api(routes, context, people) {
    for (const add of ROUTES) add(routes, context, people);
  },
};
