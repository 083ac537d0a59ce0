import { openScreen, refuse } from '../testing/open-screen';
import { DELIVERY, MILK, pageOf, PEARS } from '../testing/samples';

const SUMMARY = {
  value: 123456,
  productCount: 40,
  uncostedCount: 2,
  lowCount: 11,
  outCount: 1,
  recent: [DELIVERY],
};

describe('the stock overview', () => {
  it('shows the value, what is low or out, and what moved last', async () => {
    const screen = await openScreen('', {
      '/stock/summary': SUMMARY,
      '/products': pageOf([{ ...MILK, onHand: 0 }, PEARS], 12),
    });
    await screen.shows(
      '$1,234.56 Leaves out 2 with no cost Products 40 Running low 11 Out of stock 1',
    );

    expect(await screen.rows('lm-to-reorder')).toEqual([
      ['Milk Reorder at 5', 'Out 0'],
      ['Pears Reorder at 5.000 kg', 'Low 1.250 kg'],
    ]);
    expect(await screen.rows('Recent movements')).toEqual([
      ['Milk Delivery: Note 88 · Demo Clerk · Mar 1, 2026, 9:30 AM', '+12', '12'],
    ]);
    await screen.click('See all 12');
    await screen.until(() => screen.url() === '/inventory/products?stock=reorder&sort=stock');
  });

  it('offers to try again, and tells a new store how to start', async () => {
    const screen = await openScreen('', { '/products': pageOf([]) });
    refuse(await screen.request('GET', '/stock/summary'), 503);
    screen.answers['/stock/summary'] = { ...SUMMARY, recent: [] };
    await screen.click('Retry');

    expect(await screen.shows('Start by adding a product or importing a file')).toBeTrue();
  });
});
