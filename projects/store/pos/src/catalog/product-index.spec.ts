import { product } from '../testing/fake-api';
import { ProductIndex } from './product-index';
import { toTillProduct } from './till-product';

describe('ProductIndex', () => {
  let index: ProductIndex;
  const add = (...args: Parameters<typeof product>) => index.add(toTillProduct(product(...args)));
  beforeEach(() => (index = new ProductIndex()));

  it('follows a barcode from one product to another, in either order of arrival', () => {
    add('Old', 1, '11111111');
    add('New', 1, '11111111');
    add('Old', 1, '22222222');
    add('Old', 1, '33333333');
    expect(['11111111', '22222222'].map((code) => index.byCode(code)?.name)).toEqual([
      'New',
      undefined,
    ]);
  });

  it('finds a UPC that the scanner reports as an EAN', () => {
    add('Cola', 1, '036000291452');
    expect(index.byCode('0036000291452')?.name).toBe('Cola');
  });

  it('gives the first few matches by name, and counts them all', () => {
    for (const name of ['Tea, green', 'Iced tea', 'Steak', 'Tea, black', 'Apple tea'])
      add(name, 1, '1');
    const { products, total } = index.search('tea', undefined, 3);
    expect([products.map(({ name }) => name), total]).toEqual([
      ['Apple tea', 'Iced tea', 'Tea, black'],
      4,
    ]);
  });
});
