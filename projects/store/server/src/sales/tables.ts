import type { Discount, LineAmounts, Payment } from '#store/contracts/pricing';
import type { CashMovement, PartPayment, RefusedSale, SaleLine } from '#store/contracts/sales';

export interface TillRow {
  id: string;
  cashierId: string;
  cashierName: string;
  /** The cashier's id until the till is closed. It is unique, so nobody has two tills open. */
  openFor: string | null;
  currency: string;
  currencyDecimals: number;
  openedAt: string;
  day: string;
  openingFloat: number;
  saleCount: number;
  cashSales: number;
  cardSales: number;
  cashRefunds: number;
  cardRefunds: number;
  cashIn: number;
  cashOut: number;
  /** What was in force when it opened. A sale made offline can use nothing older. */
  settingsVersion: number;
  catalogRevision: number;
  closedAt: string | null;
  closedByName: string | null;
  countedCash: number | null;
  note: string;
}

export interface DiscountColumns {
  discountKind: Discount['kind'] | null;
  discountValue: number | null;
}

export interface SaleRow extends DiscountColumns {
  number: number;
  id: string;
  /** A hash of what the till sent, which tells a repeat from another sale under the same id. */
  digest: string;
  soldAt: string;
  day: string;
  tillId: string;
  cashierId: string;
  cashierName: string;
  settingsVersion: number;
  currency: string;
  currencyDecimals: number;
  lineCount: number;
  tax: number;
  total: number;
  cash: number;
  card: number;
  /** JSON. */
  payments: string;
  refundedTotal: number;
  /** Separated by spaces. */
  flags: string;
  flagged: number;
}

export interface SaleLineRow extends LineAmounts, DiscountColumns {
  /** The sale's number and day. */
  number: number;
  day: string;
  position: number;
  productId: string;
  sku: string;
  name: string;
  unit: SaleLine['unit'];
  quantity: number;
  unitPrice: number;
  taxRate: number;
  oversold: number;
  refundedQuantity: number;
}

export interface RefundRow {
  id: string;
  digest: string;
  saleNumber: number;
  /** Counts from 1 within the sale. */
  position: number;
  at: string;
  day: string;
  byId: string;
  byName: string;
  method: Payment['method'];
  cash: number;
  card: number;
  restock: number;
  reason: string;
  tillId: string | null;
  total: number;
  tax: number;
  /** JSON. */
  lines: string;
}

export interface RefusedSaleRow {
  /** The sale's digest, since its own id may be the very thing that was refused. */
  id: string;
  cashierId: string;
  cashierName: string;
  receivedAt: string;
  /** What the till sent, as JSON. */
  sale: string;
  reason: string;
  status: RefusedSale['status'];
  settledByName: string | null;
  note: string;
}

export interface DayTotalsRow {
  /** Empty for the whole store. */
  cashierId: string;
  day: string;
  currency: string;
  saleCount: number;
  sales: number;
  tax: number;
  refundCount: number;
  refunds: number;
}

export interface ProductDayRow {
  day: string;
  productId: string;
  currency: string;
  saleCount: number;
  quantity: number;
  sales: number;
}

export interface ApprovalRow {
  id: string;
  /** A hash of who asked, and for what. */
  digest: string;
  approverId: string;
  approverName: string;
  expiresAt: string;
  usedAt: string | null;
}

declare module '../database.ts' {
  interface Tables {
    /** One row. A sale holds its lock from taking a number until it commits. */
    receiptCounter: { id: number; lastNumber: number };
    tills: TillRow;
    sales: SaleRow;
    saleLines: SaleLineRow;
    refunds: RefundRow;
    refusedSales: RefusedSaleRow;
    cashMovements: CashMovement & { tillId: string; day: string };
    /** A row is deleted once it bears on no till's figures, so there are few. */
    partPayments: PartPayment & { cashierId: string; tillId: string };
    approvalPins: { personId: string; hash: string };
    approvals: ApprovalRow;
    dayTotals: DayTotalsRow;
    productDays: ProductDayRow;
  }
}
