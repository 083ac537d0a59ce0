import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { provideTestStore } from '@lemonmart/store-ui';
import { till, until } from '../testing/test-till';
import { RefusedSales } from './refused-sales';

describe('RefusedSales', () => {
  async function open(more = {}) {
    TestBed.configureTestingModule({
      providers: [
        provideRouter([]),
        provideHttpClient(),
        provideHttpClientTesting(),
        provideTestStore(),
      ],
    });
    const http = TestBed.inject(HttpTestingController);
    const next = (method: string) => until(() => http.match({ method })[0]);
    TestBed.createComponent(RefusedSales);
    const sale = {
      id: 'one',
      cashierName: 'Demo Cashier',
      soldAt: '2026-03-01T14:00:00Z',
      reason: 'Lemon never cost $0.50.',
      lines: [{ name: 'Lemon', unit: 'piece', quantity: 2000, unitPrice: 50 }],
      payments: [{ method: 'cash', amount: 100 }],
      total: 100,
      status: 'waiting',
    };
    (await next('GET')).flush({ items: [{ ...sale, ...more }], total: 1, page: 1, pageSize: 25 });
    await till.button('Dismiss');
    return next;
  }

  it('offers to record a sale at what was taken', async () => {
    await open({ taken: 98 });
    expect(till.page()).toMatch(/\$0\.98 was taken, and is what will be recorded.*Record as paid/);
  });

  it('does not offer to record a sale that cannot be', async () => {
    await open({ obstacle: 'Demo Cashier has no such till.' });
    expect(till.page()).toContain('It cannot be recorded. Demo Cashier has no such till.');
    expect(till.page()).not.toContain('Record as paid');
  });

  it('shows why a sale was refused, and dismisses it only with a note', async () => {
    const next = await open();
    await till.press('Dismiss');
    await until(() => till.page().includes('Say why the sale is dismissed.'));
    expect(till.page()).toContain('Lemon never cost $0.50. Lemon: 2 × $0.50 Paid $1.00 by cash');
    await till.fill('Note', 'Rung up again');
    await till.press('Dismiss');
    const decision = await next('POST');
    expect(decision.request.body).toEqual({ status: 'dismissed', note: 'Rung up again' });
    decision.flush({});
    (await next('GET')).flush({ items: [], total: 0, page: 1, pageSize: 25 });
    await until(() => till.page().includes('No sale is waiting.'));
  });
});
