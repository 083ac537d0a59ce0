import { FakeApi, LEMON, MILK, product } from '../testing/fake-api';
import { loadTill, textOf, till, until, useFreshUser } from '../testing/test-till';

describe('finding things at the till', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load() {
    await loadTill(api, who);
    await till.ready();
  }

  const focused = () => document.activeElement?.ariaLabel ?? textOf(document.activeElement);
  const after = (...keys: string[]) => keys.map((key) => (till.key(key), focused()));

  beforeEach(() => (api = new FakeApi()));

  it('moves among the tiles with the arrow keys, and back up to the search', async () => {
    await load();
    document.querySelector<HTMLElement>('[aria-label=Products]')!.style.gridTemplateColumns =
      '1fr 1fr';
    till.search().focus();
    expect(
      after('ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowUp', 'ArrowUp'),
    ).toEqual([
      'Bananas $1.49 / kg',
      'Lemon $0.69',
      'Milk $2.30',
      'Lemonade $2.12',
      'Bananas $1.49 / kg',
      'Scan or search',
    ]);
  });

  it('goes to the basket with F3, and pays by card with F9', async () => {
    await load();
    till.scan(MILK, LEMON);
    expect(after('F3', 'ArrowUp', 'ArrowRight')).toEqual([
      'Lemon 1 × $0.69',
      'Milk 1 × $2.30',
      'One fewer Milk',
    ]);
    till.key('F2');
    (await till.field('Amount paid')).focus();
    till.key('F9');
    await till.button('New sale');
    expect(api.received[0]?.payments).toEqual([{ method: 'card', amount: 299 }]);
  });

  it('puts an exact name first, and takes it at Enter unless two products have it', async () => {
    api.changes.push(product('Almond milk', 199, '111'), product('LEMON', 80, '222'));
    await load();
    till.type('milk');
    await until(() => till.tiles().length === 2);
    expect(till.tiles()).toEqual(['Milk', 'Almond milk']);
    till.type('\n');
    till.type('lemon\n');
    expect(till.lines()).toEqual(['Milk 1 × $2.30']);
  });

  it('offers the categories that are out of sight, and only then', async () => {
    await load();
    expect(document.querySelector('lm-category-bar .more')).toBeNull();
    for (let n = 10; n < 70; n++) {
      const category = { categoryId: `aisle-${n}`, categoryName: `Aisle number ${n}` };
      api.changes.push(product(`Item ${n}`, 1, `9${n}`, category));
    }
    dispatchEvent(new Event('online'));
    await till.button('Aisle number 69');
    await till.press('More categories');
    await till.press('Aisle number 69');
    expect(till.tiles()).toEqual(['Item 69']);
    expect((await till.button('More categories')).ariaExpanded).toBe('false');
  });
});
