import { openScreen, pressEnter } from '../testing/open-screen';
import { MILK, pageOf, PEARS } from '../testing/samples';

describe('the product list', () => {
  it('shows each product with its price and its stock', async () => {
    const screen = await openScreen('/products', { '/products': pageOf([MILK, PEARS]) });
    const rows = await screen.rows('Products');
    expect(rows.map((cells) => cells.slice(1))).toEqual([
      ['DAI-1', 'Dairy', '$2.30', '12'],
      ['FRU-1', 'Fruit', '$2.30/kg', 'Low 1.250 kg'],
    ]);
  });

  it('asks the server for what the URL says, less what makes no sense', async () => {
    const screen = await openScreen('/products?search=mi&stock=low&sort=nonsense&page=3');
    const { request } = await screen.request('GET', '/products');
    expect(request.params.toString()).toBe('search=mi&stock=low&order=asc&page=3&pageSize=25');
    expect((await screen.field('Show')).value).toBe('Running low');
  });

  it('keeps its search, filters, sort and page in the URL', async () => {
    const screen = await openScreen('/products', { '/products': pageOf([MILK], 60) });
    await screen.fill({ 'Search by name, SKU or barcode': 'mi' });
    pressEnter(await screen.field('Search by name, SKU or barcode'));
    await screen.fill({ Category: 'dairy', Show: 'Archived' });
    await screen.click('Price');
    await screen.click('Next page');
    await screen.until(() => screen.url().includes('page=2'));

    expect(Object.fromEntries(new URLSearchParams(screen.url().split('?')[1]))).toEqual({
      search: 'mi',
      categoryId: 'dairy',
      status: 'archived',
      sort: 'price',
      page: '2',
    });
  });

  it('tells an empty store from a search that finds nothing', async () => {
    const none = { '/products': pageOf([]) };
    expect(
      await (await openScreen('/products', none)).shows('There are no products yet'),
    ).toBeTrue();
    expect(
      await (await openScreen('/products?search=x', none)).shows('No product matches'),
    ).toBeTrue();
  });
});
