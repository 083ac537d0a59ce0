import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import type { HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { TEST_SETTINGS } from '@lemonmart/store-ui';
import { defer } from 'rxjs';
import type { Product } from '#store/contracts/catalog';
import { refundShare, sum } from '#store/contracts/pricing';
import type {
  CashMovementInput,
  PartPayment,
  RefundRequest,
  SaleInput,
} from '#store/contracts/sales';

export function product(
  name: string,
  price: number,
  barcode: string,
  more: Partial<Product> = {},
): Product {
  return {
    id: name,
    sku: `SKU-${barcode.slice(-3)}`,
    name,
    barcodes: [barcode],
    categoryId: 'fruit',
    categoryName: 'Fruit',
    price,
    taxRateId: 'zero',
    soldBy: 'piece',
    reorderLevel: 0,
    onHand: 0,
    archived: false,
    version: 1,
    ...more,
  };
}

const DRINKS = { categoryId: 'drinks', categoryName: 'Drinks' };
export const LEMON = product('Lemon', 69, '2000000001012');
export const BANANAS = product('Bananas', 149, '2000000001029', { soldBy: 'weight' });
export const MILK = product('Milk', 230, '2000000003016', DRINKS);
export const LEMONADE = product('Lemonade', 212, '2000000008011', {
  ...DRINKS,
  taxRateId: 'standard',
});

export const PIN = '73019428';

export const REFERENCE = 'abcdef12';

/** Three lemons, a milk and half a kilo of bananas, paid in cash. */
function soldEarlier() {
  const sold = [
    [LEMON, 3000, 207],
    [MILK, 1000, 230],
    [BANANAS, 500, 75],
  ] as const;
  const lines = sold.map(([{ id: productId, name, soldBy: unit }, quantity, total], index) => {
    const amounts = { gross: total, total, tax: 0 };
    return {
      position: index + 1,
      productId,
      name,
      unit,
      quantity,
      refundedQuantity: 0,
      ...amounts,
    };
  });
  const id = `${REFERENCE}-0000-4000-8000-000000000000`;
  const refunds: object[] = [];
  return {
    ...TEST_SETTINGS,
    store: TEST_SETTINGS,
    id,
    number: 7,
    cash: 512,
    card: 0,
    lines,
    refunds,
  };
}

export function problem(status: number, detail: string, more: object = {}) {
  return new HttpErrorResponse({ status, error: { status, detail, ...more } });
}

/** Just enough of the API for a till to run on. Pricing is the real server's tests' concern. */
export class FakeApi {
  online = true;
  acceptsToken = true;
  settings = TEST_SETTINGS;
  now: string | undefined;
  till: object | null = {
    id: 'till',
    currency: 'USD',
    currencyDecimals: 2,
    openedAt: '2026-03-01T13:00:00Z',
    openingFloat: 0,
    cashSales: 0,
    cardSales: 0,
    cashRefunds: 0,
    expectedCash: 5000,
  };
  /** Every version of every product, in the order of the changes. */
  readonly changes = [LEMON, BANANAS, MILK, LEMONADE];
  /** Every sale that reached it, repeats too. */
  readonly received: SaleInput[] = [];
  readonly partPayments: (PartPayment & { tillId: string })[] = [];
  approvalExpiresAt = '2999-01-01T00:00:00.000Z';
  readonly pinsTried: string[] = [];
  /** Cash movements and refunds. */
  readonly movements: { id: string; cash: number }[] = [];
  readonly #sold = soldEarlier();
  /** Throw from it to lose the reply to a movement that has been recorded. */
  onMovement: () => unknown = () => undefined;
  /** Throw from it to refuse a sale, or to lose the reply. */
  onSale: (sale: SaleInput) => unknown = () => undefined;

  readonly interceptor: HttpInterceptorFn = (request) =>
    defer(async () => {
      if (!this.online) throw new HttpErrorResponse({ status: 0 });
      if (!this.acceptsToken) throw new HttpErrorResponse({ status: 401 });
      return new HttpResponse({ body: await this.#answer(request) });
    });

  async #answer({ url, params, body }: HttpRequest<unknown>) {
    const path = url.replace('/api/v1', '');
    const [, tillId] = /^\/own-tills\/(.+)\/part-payments$/.exec(path) ?? [];
    if (tillId) return this.partPayments.push({ ...(body as PartPayment), tillId });
    switch (path) {
      case '/store':
        return this.settings;
      case '/tills/current':
        return { till: this.till };
      case '/clock':
        return { now: this.now ?? new Date().toISOString() };
      case '/tills':
        return (this.till ??= { ...(body as object), openedAt: '2026-03-01T13:00:00Z' });
      case '/tills/till/closing':
        this.till = null;
        return { difference: (body as { countedCash: number }).countedCash - 5000 };
      case '/own-tills/till/movements':
        return [...this.movements];
      case '/tills/till/cash-movements': {
        const { id, direction: kind, amount: cash, reason } = body as CashMovementInput;
        this.#move({ id, kind, cash, reason });
        return this.till;
      }
      case `/presented-receipts/${REFERENCE}`:
        return structuredClone(this.#sold);
      case `/sales/${this.#sold.id}/approved-refunds`:
        return this.#refund(body as RefundRequest);
      case '/products/changes': {
        const from = Number(params.get('cursor'));
        const items = this.changes.slice(from, from + 3);
        return { items, cursor: String(from + items.length), more: items.length === 3 };
      }
      case '/approvers':
        return [{ id: 'manager', name: 'Demo Manager' }];
      case '/approvals':
        this.pinsTried.push((body as { pin: string }).pin);
        if ((body as { pin: string }).pin === PIN) return { id: 'approval' };
        throw problem(403, 'The PIN is not right.');
      case '/approvals/approval':
        return { expiresAt: this.approvalExpiresAt };
      case '/sales':
      case '/forwarded-sales':
        return this.#sell(body as SaleInput);
      default: {
        const found = this.changes.findLast(
          ({ id, barcodes }) => path === `/products/${id}` || barcodes[0] === params.get('code'),
        );
        if (found) return found;
        throw problem(404, 'There is no such product.');
      }
    }
  }

  #move<Movement extends { id: string; cash: number }>(movement: Movement) {
    if (this.movements.some(({ id }) => id === movement.id)) return;
    const recorded = { ...movement, at: '2026-03-01T14:00:00Z', card: 0 };
    this.movements.push(recorded);
    this.onMovement();
  }

  #refund({ id, lines: returned = [] }: RefundRequest) {
    const lines = returned.map(({ position, quantity }) => {
      const line = this.#sold.lines[position - 1]!;
      const share = refundShare(line, quantity);
      line.refundedQuantity += quantity;
      return { position, quantity, ...share };
    });
    const total = sum(lines.map((line) => line.total));
    const refund = { id, at: '2026-03-01T14:00:00Z', method: 'cash', cash: total, card: 0, total };
    this.#sold.refunds.push({ ...refund, lines });
    this.#move({ ...refund, kind: 'refund' });
    return structuredClone(this.#sold);
  }

  async #sell(sale: SaleInput) {
    this.received.push(JSON.parse(JSON.stringify(sale)));
    await this.onSale(sale);
    const paid = sale.payments.reduce((total, { amount }) => total + amount, 0);
    return {
      ...this.settings,
      ...sale,
      number: this.received.length,
      soldAt: '2026-03-01T14:00:00Z',
      store: this.settings,
      lines: [],
      taxes: [],
      refunds: [],
      subtotal: sale.total,
      change: paid - sale.total,
    };
  }
}
