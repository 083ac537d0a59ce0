import { openScreen, pressEnter, refuse, type } from '../testing/open-screen';
import { MILK, pageOf, PEARS } from '../testing/samples';

const BOX = 'Scan a barcode or search';

async function open(kind: string, replies = {}) {
  const screen = await openScreen(`/stock/${kind}`, {
    '/products/milk': MILK,
    '/products': pageOf([PEARS]),
    ...replies,
  });
  return {
    ...screen,
    async scan(...codes: string[]) {
      const box = await screen.field(BOX);
      for (const code of codes) {
        type(box, code);
        pressEnter(box);
      }
    },
    lookUp: () => screen.request('GET', '/products/lookup'),
    async save(name: string) {
      await screen.click(name);
      return screen.request('POST', '/stock/entries');
    },
  };
}

describe('stock entry', () => {
  beforeEach(() => localStorage.clear());

  it('counts every scan of a burst, even those still unanswered when it is saved', async () => {
    const screen = await open('delivery');
    await screen.scan('111', '111', '111');
    await screen.click('Save delivery');
    for (let answered = 0; answered < 3; answered++) (await screen.lookUp()).flush(MILK);
    const sent = await screen.request('POST', '/stock/entries');

    expect(sent.request.body.lines).toEqual([{ productId: 'milk', quantity: 3000 }]);
    sent.flush({});
    await screen.shows('Nothing is on the list yet');
    expect(screen.toasts()).toEqual(['The delivery was saved.']);
  });

  it('hears a scan that follows a typed quantity and ends with Tab', async () => {
    const screen = await open('delivery?productId=milk');
    const quantity = await screen.field('Received: Milk');
    quantity.focus();
    let at = 0;
    for (const [index, key] of [...'124006381333931', 'Tab'].entries()) {
      const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true });
      Object.defineProperty(event, 'timeStamp', { value: (at += index < 3 ? 200 : 5) });
      if (quantity.dispatchEvent(event)) type(quantity, quantity.value + key);
    }
    const lookUp = await screen.lookUp();
    expect([quantity.value, lookUp.request.params.get('code')]).toEqual(['12', '4006381333931']);
    lookUp.flush(MILK);
    await screen.until(() => quantity.value === '13');
  });

  it('finds a product by name, and asks for its weight', async () => {
    const screen = await open('delivery');
    await screen.scan('pea');
    refuse(await screen.lookUp(), 404);
    const weight = await screen.field('Received: Pears');
    await screen.until(() => document.activeElement === weight);
    await screen.click('Save delivery');
    await screen.shows('Enter a quantity');

    type(weight, '2.5');
    expect((await screen.save('Save delivery')).request.body.lines).toEqual([
      { productId: 'pears', quantity: 2500 },
    ]);
  });

  it('lists the scans that added nothing, and goes on with the rest', async () => {
    const screen = await open('delivery');
    await screen.scan('22', '333', '111');
    refuse(await screen.lookUp(), 404);
    (await screen.lookUp()).flush({ ...PEARS, archived: true });
    (await screen.lookUp()).flush(MILK);

    await screen.shows(
      '22 was not added. No product has this code or name. 333 was not added. Pears is archived.',
    );
    expect((await screen.field('Received: Milk')).value).toBe('1');
  });

  it('adjusts only with a reason, in the chosen direction', async () => {
    const screen = await open('adjustment?productId=milk');
    await screen.fill({ 'Quantity: Milk': '2' });
    await screen.click('Save adjustment');
    await screen.shows('Say why.');
    await screen.fill({ Reason: 'Damaged' });

    expect((await screen.save('Save adjustment')).request.body).toEqual(
      jasmine.objectContaining({
        kind: 'adjustment',
        reason: 'Damaged',
        lines: [{ productId: 'milk', quantity: -2000 }],
      }),
    );
  });

  it('takes a count of zero, and sends the stock that it was counted against', async () => {
    const screen = await open('count?productId=milk');
    await screen.fill({ 'Counted: Milk': '0' });
    expect((await screen.rows('Lines'))[0]![2]).toBe('-12');
    expect((await screen.save('Save count')).request.body.lines).toEqual([
      { productId: 'milk', quantity: 0, expected: 12_000, countedAt: jasmine.any(String) },
    ]);
  });

  it('sends the same entry again after a lost reply and a reload', async () => {
    const before = await open('delivery?productId=milk');
    await before.fill({ 'Received: Milk': '6' });
    const lost = await before.save('Save delivery');
    lost.error(new ProgressEvent('error'));
    await before.shows('The server cannot be reached');

    const again = await (await open('delivery')).save('Save delivery');
    expect(again.request.body).toEqual(lost.request.body);
    expect(again.request.body.id).toMatch(/^[\da-f-]{36}$/);
  });

  const saved = (quantity: number) => ({
    code: 'id-reused',
    saved: [{ productId: 'milk', name: 'Milk', soldBy: 'piece', quantity }],
  });

  it('books only what was added after a lost reply', async () => {
    const screen = await open('delivery?productId=milk');
    await screen.fill({ 'Received: Milk': '6' });
    const lost = await screen.save('Save delivery');
    lost.error(new ProgressEvent('error'));
    await screen.scan('111');
    (await screen.lookUp()).flush(MILK);
    refuse(await screen.save('Save delivery'), 409, saved(6000));
    await screen.shows('Your earlier try was saved after all: Milk (6). The list now holds only');

    const { id, lines } = (await screen.save('Save delivery')).request.body;
    expect(lines).toEqual([{ productId: 'milk', quantity: 1000 }]);
    expect(id).not.toBe(lost.request.body.id);
  });

  it('names what was saved beyond the list, and leaves nothing to save again', async () => {
    const screen = await open('delivery?productId=milk');
    await screen.fill({ 'Received: Milk': '4' });
    refuse(await screen.save('Save delivery'), 409, saved(6000));
    await screen.shows('That includes Milk (2), no longer on your list. Make an adjustment');
    expect(document.body.innerText).toContain('Nothing is on the list yet');
  });

  it('sends a changed count as a correction, and says when a later count stands', async () => {
    const screen = await open('count?productId=milk');
    await screen.fill({ 'Counted: Milk': '7' });
    const first = await screen.save('Save count');
    refuse(first, 409, saved(6000));
    await screen.shows('still to be saved');
    const second = await screen.save('Save count');
    const { id, lines } = first.request.body;
    expect(second.request.body).toEqual(jasmine.objectContaining({ corrects: id, lines }));
    second.flush({ superseded: ['milk'] });
    await screen.shows('Milk was counted again after you, so that count stands.');
  });

  it('does not start a delivery with an archived product', async () => {
    const screen = await open('delivery?productId=milk', {
      '/products/milk': { ...MILK, archived: true },
    });
    await screen.shows('Milk was not added: it is archived.');
    expect(document.body.innerText).toContain('Nothing is on the list yet');
  });

  it('starts the next entry with a scan that is made while one is being saved', async () => {
    const screen = await open('delivery?productId=milk');
    await screen.fill({ 'Received: Milk': '6' });
    const first = await screen.save('Save delivery');
    await screen.scan('111');
    (await screen.lookUp()).flush(MILK);
    await screen.field(BOX);
    first.flush({});
    await screen.until(() => screen.toasts().length > 0);

    const { id, lines } = (await screen.save('Save delivery')).request.body;
    expect(lines).toEqual([{ productId: 'milk', quantity: 1000 }]);
    expect(id).not.toBe(first.request.body.id);
  });
});
