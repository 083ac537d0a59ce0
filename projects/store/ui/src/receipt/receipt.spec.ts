import { TestBed } from '@angular/core/testing';
import { priceSale } from '#store/contracts/pricing';
import type { Discount } from '#store/contracts/pricing';
import { TEST_SETTINGS } from '../testing/test-store';
import { Receipt } from './receipt';

const MILK = { name: 'Milk', unit: 'piece', unitPrice: 230, quantity: 1000, taxRate: 0 };

function render(
  lines,
  more: { discount?: Discount; pricesIncludeTax?: boolean; [key: string]: unknown } = {},
) {
  const fixture = TestBed.createComponent(Receipt);
  fixture.componentRef.setInput('sale', {
    ...TEST_SETTINGS,
    ...priceSale({ lines, pricesIncludeTax: false, ...more }),
    id: 'abcdef12-0000-4000-8000-000000000000',
    number: 7,
    soldAt: '2026-03-01T03:30:00Z',
    cashierName: 'Demo Cashier',
    store: TEST_SETTINGS,
    payments: [],
    refunds: [],
    ...more,
  });
  TestBed.tick();
  const element: HTMLElement = fixture.nativeElement;
  return { fixture, element, text: element.innerText.replace(/\s+/g, ' ') };
}

describe('Receipt', () => {
  it("shows 2.30 with 5% off as 2.18, with its number and the store's time", () => {
    const discount = { kind: 'percent', value: 5000 };
    const { text } = render([{ ...MILK, discount }], {
      payments: [{ method: 'cash', amount: 500 }],
      change: 282,
    });
    expect(text).toContain('Receipt 7 Feb 28, 2026, 10:30 PM');
    expect(text).toContain(
      'Milk $2.30 Discount 5% -$0.12 Subtotal $2.18 Total $2.18 Cash $5.00 Change $2.82',
    );
  });

  it('shows added tax, and refunds', () => {
    const lines = [{ position: 1, quantity: 1000, total: 229 }];
    const { text } = render([{ ...MILK, unitPrice: 212, quantity: 2000, taxRate: 20_000 }], {
      discount: { kind: 'percent', value: 10_000 },
      refunds: [
        {
          id: 'one',
          at: '2026-03-02T15:00:00Z',
          method: 'cash',
          cash: 229,
          card: 0,
          total: 229,
          lines,
        },
      ],
    });
    expect(text).toContain('Discount 10% -$0.42 Tax 20% on $3.82 $0.76 Total $4.58');
    expect(text).toContain('Refund by cash -$2.29');
  });

  it('shows included tax', () => {
    const lines = [2500, 8000].map((unitPrice) => ({ ...MILK, unitPrice, taxRate: 10_000 }));
    expect(render(lines, { pricesIncludeTax: true }).text).toContain(
      'Includes tax 10% on $95.45 $9.55 Total $105.00',
    );
  });

  it('has a reference in place of a number until the server has the sale', () => {
    expect(render([MILK], { number: undefined }).text).toMatch(/number to follow.*Ref\. ABCDEF12/);
  });

  it('keeps any name as text, within the paper', () => {
    const { element, text } = render([{ ...MILK, name: `<b>${'W'.repeat(190)}</b>` }]);
    expect(text).toContain('<b>W');
    expect(element.scrollWidth).toBe(element.clientWidth);
  });

  it('takes over printing only while it is on the screen', () => {
    const printed = () => document.querySelectorAll('body > [data-printing]').length;
    const { fixture } = render([MILK]);
    dispatchEvent(new Event('beforeprint'));
    expect(printed()).toBe(1);
    dispatchEvent(new Event('afterprint'));
    fixture.destroy();
    dispatchEvent(new Event('beforeprint'));
    expect([printed(), document.adoptedStyleSheets.length]).toEqual([0, 0]);
  });
});
