import { openScreen, refuse } from '../testing/open-screen';
import { DELIVERY, MILK, pageOf } from '../testing/samples';

const openMilk = (milk = MILK, url = '/products/milk') =>
  openScreen(url, { '/products/milk': milk, '/stock/movements': pageOf([DELIVERY]) });

describe('the product page', () => {
  beforeEach(() => localStorage.clear());

  it('creates a product from every field, and goes on to its page', async () => {
    const screen = await openMilk(MILK, '/products/new');
    await screen.fill({
      Name: 'Brie',
      SKU: '007',
      Category: 'dairy',
      Barcodes: '0111\n222\n',
      'Sold by': 'weight',
      'Tax rate': 'zero',
      Price: '0',
      Cost: '12.5',
      'Reorder level': '1.5',
    });
    await screen.click('Save');
    const sent = await screen.request('POST', '/products');

    expect(sent.request.body).toEqual({
      version: 0,
      name: 'Brie',
      sku: '007',
      categoryId: 'dairy',
      barcodes: ['0111', '222'],
      soldBy: 'weight',
      openPrice: false,
      taxRateId: 'zero',
      price: 0,
      cost: 1250,
      reorderLevel: 1500,
    });
    sent.flush(MILK);
    await screen.until(() => screen.url() === '/inventory/products/milk');
    expect(localStorage.length).toBe(0);
  });

  it('says what is wrong beside each field, and sends nothing', async () => {
    const screen = await openScreen('/products/new');
    await screen.fill({ SKU: 'A', Barcodes: '4.01E+12', Price: '2.345', Cost: '-1' });
    await screen.click('Save');

    for (const message of [
      'This is required',
      '4.01E+12 is not a barcode',
      'at most 2 decimals',
      'cannot be negative',
    ]) {
      await screen.shows(message);
    }
    expect(document.activeElement).toBe(await screen.field('Name'));
    expect(screen.pending('/products')).toEqual([]);
  });

  it('puts a SKU that is taken on its field', async () => {
    const screen = await openMilk();
    await screen.fill({ SKU: 'FRU-1' });
    await screen.click('Save');
    const errors = [{ field: 'sku', message: 'Pears already has the SKU FRU-1.' }];
    refuse(await screen.request('PUT', '/products/milk'), 409, { code: 'taken', errors });

    await screen.shows('Pears already has the SKU');
    expect(document.activeElement).toBe(await screen.field('SKU'));
  });

  it("tells the second editor, keeps what they typed, and keeps the first one's change too", async () => {
    const screen = await openMilk();
    await screen.fill({ Name: 'Whole milk' });
    await screen.click('Save');
    const current = { ...MILK, price: 250, version: 2 };
    refuse(await screen.request('PUT', '/products/milk'), 409, { code: 'conflict', current });

    await screen.shows('Someone else changed the price to $2.50');
    expect((await screen.field('Name')).value).toBe('Whole milk');
    await screen.click('Add my changes');
    await screen.click('Save');
    expect((await screen.request('PUT', '/products/milk')).request.body).toEqual(
      jasmine.objectContaining({ name: 'Whole milk', price: 250, version: 2 }),
    );
  });

  it('restores a draft after a reload, at the version that it was typed on', async () => {
    const before = await openMilk();
    await before.fill({ Price: '9' });
    await before.until(() => localStorage.length > 0);

    const screen = await openMilk({ ...MILK, version: 2 });
    await screen.shows('Your unsaved changes were restored');
    await screen.click('Save');
    expect((await screen.request('PUT', '/products/milk')).request.body).toEqual(
      jasmine.objectContaining({ price: 900, version: 1 }),
    );
  });

  it('asks before leaving what is not saved', async () => {
    const screen = await openMilk();
    await screen.fill({ Name: 'Whole milk' });
    await screen.click('All products');
    await screen.click('Keep editing');
    await screen.until(() => !document.querySelector('mat-dialog-container'));
    expect(screen.url()).toBe('/inventory/products/milk');
  });

  it('archives a product, and offers to restore it', async () => {
    const screen = await openMilk();
    await screen.click('Archive');
    const sent = await screen.request('PUT', '/products/milk/archived');
    expect(sent.request.body).toEqual({ archived: true });
    sent.flush({ ...MILK, archived: true, version: 2 });
    await screen.click('Restore');
    expect((await screen.request('PUT', '/products/milk/archived')).request.body).toEqual({
      archived: false,
    });
  });

  it('shows who moved its stock, when and why', async () => {
    expect(await (await openMilk()).rows('Ledger')).toEqual([
      ['Delivery: Note 88 Demo Clerk · Mar 1, 2026, 9:30 AM', '+12', '12'],
    ]);
  });
});
