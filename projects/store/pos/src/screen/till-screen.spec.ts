import { checkDigit } from '#store/contracts/catalog';
import { BANANAS, FakeApi, LEMON, LEMONADE, MILK, PIN, product } from '../testing/fake-api';
import { loadTill, till, until, useFreshUser } from '../testing/test-till';

describe('the till', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load(more = {}) {
    await loadTill(api, { ...who, ...more });
    await till.ready();
  }

  beforeEach(async () => {
    api = new FakeApi();
    await load();
  });

  describe('scanning', () => {
    it('drops nothing from a burst', () => {
      till.scan(...Array.from({ length: 50 }, (_, index) => (index % 2 ? LEMON : MILK)));
      expect(till.lines()).toEqual(['Milk 25 × $2.30', 'Lemon 25 × $0.69']);
      expect(till.search().value).toBe('');
    });

    it('does not press the button that has the focus', async () => {
      till.scan(LEMON);
      (await till.button('Park')).focus();
      till.type(`${MILK.barcodes[0]}\n\n`, 5);
      expect(till.lines()).toEqual(['Lemon 1 × $0.69', 'Milk 1 × $2.30']);
    });

    it('leaves what was being typed in a dialog as it was', async () => {
      till.scan(MILK);
      await till.press('Discount');
      await till.fill('Percent off', '5');
      till.scan(LEMON);
      expect((await till.field('Percent off')).value).toBe('5');
      await till.press('Apply');
      await till.closed();
      expect(till.total()).toBe('$2.84');
    });

    it('hears a slow scanner after a half-typed search', () => {
      till.type('lem');
      till.type(`${MILK.barcodes[0]}\n`, 120);
      expect(till.lines()).toEqual(['Milk 1 × $2.30']);
    });

    it('asks for each weight in turn, and keeps what is scanned meanwhile', async () => {
      till.scan(BANANAS, LEMON, BANANAS);
      await till.field('Weight in kg');
      till.scan(MILK);
      await till.fill('Weight in kg', '0,455\n');
      await until(() => till.lines().length === 3 && till.dialog().includes('$0.00'));
      await till.fill('Weight in kg', '1\n');
      await until(() => till.lines().length === 4);
      expect(till.lines().slice(1)).toEqual([
        'Milk 1 × $2.30',
        'Bananas 0.455 kg × $1.49',
        'Bananas 1.000 kg × $1.49',
      ]);
    });

    it('asks the server about a product that is newer than its copy', async () => {
      const lime = product('Lime', 45, '2000000001043');
      api.changes.push(lime);
      till.scan(lime);
      await until(() => till.lines().length);
      expect(till.lines()).toEqual(['Lime 1 × $0.45']);
    });

    it('says what it could not add, for as long as the cashier scans on', async () => {
      const gone = product('Quince', 45, '2000000001050', { archived: true });
      api.changes.push(gone);
      till.type('4006381333931\n', 5);
      till.scan(gone, LEMON);
      await until(() => till.page().includes('Quince is no longer on sale.'));
      expect(till.page()).toContain('No product has the code 4006381333931.');
      expect(till.lines()).toEqual(['Lemon 1 × $0.69']);
    });

    it('never takes the start of a code for the product', async () => {
      till.type('2000000008\n');
      await until(() => till.page().includes('No product has the code 2000000008.'));
      expect(till.lines()).toEqual([]);
    });

    it('takes a quantity typed before a scan', () => {
      till.type('3*');
      till.scan(LEMON);
      till.type('.25*sku-029\n');
      expect(till.lines()).toEqual(['Lemon 3 × $0.69', 'Bananas 0.250 kg × $1.49']);
    });
  });

  it('shows products by category, and by search across categories', async () => {
    expect(till.tiles()).toEqual(['Bananas', 'Lemon', 'Lemonade', 'Milk']);
    await till.press('Drinks');
    expect(till.tiles()).toEqual(['Lemonade', 'Milk']);
    till.type('LÉM');
    await until(() => till.tiles().includes('Lemon'));
    expect(till.tiles()).toEqual(['Lemon', 'Lemonade']);
    till.type('ona\n');
    expect(till.lines()).toEqual(['Lemonade 1 × $2.12']);
  });

  it('changes a quantity by steps or by number, in whole pieces', async () => {
    await till.press('Lemon $');
    await till.press('One more Lemon');
    await till.press('Lemon 2 ×');
    await till.fill('Quantity', '1.5\n');
    await until(() => till.dialog().includes('Enter a whole number.'));
    await till.fill('Quantity', '1\n');
    await till.closed();
    expect(till.lines()).toEqual(['Lemon 1 × $0.69']);
    await till.press('One fewer Lemon');
    expect(till.lines()).toEqual([]);
  });

  it('shows 2.30 with 5% off as 2.18', async () => {
    till.scan(MILK);
    await till.press('Milk 1 ×');
    await till.fill('Percent off', '5\n');
    await till.closed();
    expect([till.lines(), till.total()]).toEqual([['Milk 1 × $2.30 5% off'], '$2.18']);
  });

  it('shows 2 × 2.12 with 10% off and 20% tax as 4.58', async () => {
    till.scan(LEMONADE, LEMONADE);
    till.key('F4');
    await till.fill('Percent off', '10\n');
    await till.closed();
    expect(till.page()).toContain('Subtotal $4.24 Discount 10% -$0.42 Tax $0.76');
    expect(till.total()).toBe('$4.58');
  });

  it('has a manager approve a discount above the limit, and again when it grows', async () => {
    till.scan(MILK);
    await till.press('Discount');
    await till.fill('Percent off', '50\n');
    const listed = () => until(() => document.querySelector('lm-approval-dialog option'));
    await listed();
    await till.fill('PIN', '1\n');
    await until(() => till.dialog().includes('The PIN is not right.'));
    expect(till.dialog()).toContain('Take $1.15 off $2.30, for the whole sale.');
    // At a scanner's speed, and still no scan.
    (await till.field('PIN')).focus();
    till.type(`${PIN}\n`, 5);
    await till.closed();
    await until(() => !till.page().includes('has to approve'));
    expect(till.page() + JSON.stringify(localStorage)).not.toContain(PIN);

    till.scan(LEMON);
    await till.press('Pay');
    await listed();
    await till.fill('PIN', `${PIN}\n`);
    await till.fill('Amount paid', '2\n');
    await until(() => api.received.length);
    expect([api.received[0]?.total, api.received[0]?.approvalId]).toEqual([149, 'approval']);
  });

  it('queries 455 kg, however it is entered', async () => {
    till.scan(BANANAS);
    await till.fill('Weight in kg', '455\n');
    await until(() => till.dialog().includes('Sell 455.000 kg of Bananas?'));
    expect(till.dialog()).toContain('For 455 g, enter 0.455.');
    await till.press('No');
    await till.press('Cancel');
    await till.closed();
    till.type('455*sku-029\n');
    await till.press('No');
    await till.closed();
    expect(till.lines()).toEqual([]);
  });

  it('reads labels, UPC-E, another keyboard layout, an open price and a name with a digit', async () => {
    api.settings = {
      ...api.settings,
      weightUnit: 'lb',
      scaleLabels: ['21IIIIIWWWWWC', '22IIIIIPPPPPC'],
    };
    api.changes.push(
      product('Cheese', 2899, '123', { sku: '123', soldBy: 'weight' }),
      product('7UP', 99, '042100005264'),
      product('Flowers', 0, '777', { openPrice: true }),
    );
    dispatchEvent(new Event('online'));
    await until(() => till.tiles().includes('Flowers') && till.page().includes('/ lb'));
    const label = (digits: string) => digits + checkDigit(digits);
    const azerty = MILK.barcodes[0]!.replace(/\d/g, (digit) => 'à&é"\'(-è_ç'.charAt(Number(digit)));
    till.type(`${label('210012300455')}\n${label('220012300500')}\n04252614\n${azerty}\n`, 5);
    till.type('7up\n');
    await till.press('Flowers');
    await till.fill('Price', '7.5\n');
    await till.closed();
    expect(till.lines()).toEqual([
      'Cheese 0.455 lb × $28.99',
      'Cheese 0.172 lb × $28.99',
      'Milk 1 × $2.30',
      '7UP 2 × $0.99',
      'Flowers 1 × $7.50',
    ]);
    expect(till.total()).toBe('$29.97');
  });

  it('parks a sale, and parks the current one to resume it', async () => {
    till.scan(MILK);
    till.key('F8');
    till.scan(LEMON);
    await till.press('Parked (1)');
    await till.press('Resume');
    await till.closed();
    expect(till.lines()).toEqual(['Milk 1 × $2.30']);
    await till.press('Parked (1)');
    await till.button('Resume');
    expect(till.dialog()).toContain('$0.69');
  });

  it('keeps the basket over a reload, for its own user alone', async () => {
    till.scan(MILK);
    await load({ user: 'someone-else' });
    expect(till.lines()).toEqual([]);
    await load();
    expect(till.lines()).toEqual(['Milk 1 × $2.30']);
  });

  it('starts with an empty basket when the stored one is damaged', async () => {
    localStorage.setItem(`lemonmart.pos.${who.user}.baskets.v1`, '{"current":{"lines":[7]}}');
    await load();
    till.scan(LEMON);
    expect(till.lines()).toEqual(['Lemon 1 × $0.69']);
  });

  it('follows changes to products and settings', async () => {
    till.scan(MILK);
    api.changes.push({ ...MILK, price: 1255 }, { ...LEMON, archived: true });
    api.settings = { ...api.settings, currency: 'JPY', currencyDecimals: 0 };
    dispatchEvent(new Event('online'));
    await until(() => till.total() === '¥1,255' && !till.tiles().includes('Lemon'));
    expect(till.lines()).toEqual(['Milk 1 × ¥1,255']);
  });

  it('does not blame the network for a sign-in that the server does not accept', async () => {
    api.acceptsToken = false;
    dispatchEvent(new Event('online'));
    await until(() => till.page().includes('Your sign-in was not accepted.'));
    await loadTill(api, { user: 'never-accepted' });
    await until(() => till.page().includes('The store did not accept your sign-in'));
    expect(till.page()).not.toContain('cannot be reached');
  });

  it('offers to try again when its first start finds no server', async () => {
    api.online = false;
    await loadTill(api, { user: 'never-here' });
    await until(() => till.page().includes('The store cannot be reached'));
    api.online = true;
    await till.press('Retry');
    await till.ready();
    expect(till.tiles()).toContain('Lemon');
  });
});
