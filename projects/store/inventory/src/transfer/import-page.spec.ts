import { HttpEventType } from '@angular/common/http';
import type { HttpDownloadProgressEvent } from '@angular/common/http';
import { openScreen } from '../testing/open-screen';
import { PREVIEW } from '../testing/samples';

const lines = (...events: object[]) => events.map((event) => `${JSON.stringify(event)}\n`).join('');

async function choose(file = new File(['sku,name,price'], 'spring.csv')) {
  const screen = await openScreen('/import');
  const picker = document.querySelector<HTMLInputElement>('input[type=file]')!;
  const transfer = new DataTransfer();
  transfer.items.add(file);
  picker.files = transfer.files;
  picker.dispatchEvent(new Event('change'));
  return { ...screen, upload: () => screen.request('POST', '/products/import') };
}

describe('the import', () => {
  it('previews first, then imports with progress', async () => {
    const screen = await choose();
    const check = await screen.upload();
    expect(check.request.params.get('dryRun')).toBe('true');
    check.flush(lines({ report: PREVIEW }));
    await screen.shows('New categories: Drinks.');
    expect((await screen.rows('Preview'))[1]).toEqual(['3', 'Milk DAI-1', 'Price: $2.30 → $2.40']);

    await screen.click('Import 2 products');
    const real = await screen.upload();
    expect(real.request.params.get('dryRun')).toBe('false');
    const partialText = `${lines({ progress: { step: 'saving', percent: 40 } })}{"progr`;
    const progress: HttpDownloadProgressEvent = {
      type: HttpEventType.DownloadProgress,
      loaded: 1,
      partialText,
    };
    real.event(progress);
    await screen.shows('Saving…');
    expect(document.querySelector('progress')!.value).toBe(40);
    real.flush(lines({ report: { ...PREVIEW, applied: true } }));
    await screen.shows('Imported: 1 new, 1 changed, 1 unchanged.');
  });

  it('lists errors by row and column, and asks how decimals are written', async () => {
    const screen = await choose();
    const errors = [{ row: 4, column: 'Price', message: 'Ambiguous.', code: 'ambiguous-number' }];
    (await screen.upload()).flush(lines({ report: { ...PREVIEW, errors, errorCount: 1 } }));
    expect(await screen.rows('Errors')).toEqual([
      ['4', 'Price', jasmine.stringContaining('Ambiguous.')],
    ]);
    expect(document.body.innerText).not.toContain('Import 2 products');

    await screen.click('With a comma: 1.234,50');
    (await screen.upload()).flush(lines({ report: PREVIEW }));
    await screen.click('Import 2 products');
    expect((await screen.upload()).request.params.get('decimal')).toBe('comma');
  });

  it('imports only what was checked after a column is changed', async () => {
    const screen = await choose();
    (await screen.upload()).flush(lines({ report: PREVIEW }));
    await screen.shows('1.20 · 2.90');
    await screen.fill({ 'Read C Shelf as': 'sku' });
    await screen.fill({ 'Read C Shelf as': 'price' });
    await screen.shows('Check with your changes');
    expect(document.body.innerText).not.toContain('Import 2 products');
    expect((await screen.field('Read B List price as')).value).toBe('skip');
    expect((await screen.field('Read A Code as')).value).toBe('sku');

    await screen.click('Check again');
    (await screen.upload()).flush(lines({ report: PREVIEW }));
    await screen.click('Import 2 products');
    expect((await screen.upload()).request.params.getAll('column')).toEqual(['C=price']);
  });

  it('offers the choices with a refusal, and drops those of columns with another sheet', async () => {
    const screen = await choose();
    const reading = {
      ...PREVIEW.reading,
      encoding: undefined,
      sheets: ['Tea', 'Jam'],
      sheet: 'Tea',
    };
    const problem = { status: 422, detail: 'Choose one.', choose: 'sheet', reading };
    (await screen.upload()).flush(lines({ problem }));
    await screen.fill({ 'Read C Shelf as': 'cost', Sheet: 'Jam', Numbers: 'comma' });
    await screen.click('Check again');
    expect((await screen.upload()).request.params.toString()).toBe(
      'sheet=Jam&decimal=comma&dryRun=true',
    );
  });

  it('takes the suggested encoding as the answer when it is left as it is', async () => {
    const screen = await choose();
    const encodings = [{ name: 'windows-1254', sample: 'Kaşar' }];
    const reading = { ...PREVIEW.reading, encoding: 'windows-1254', encodings };
    (await screen.upload()).flush(lines({ problem: { status: 422, choose: 'encoding', reading } }));
    await screen.click('Check again');
    expect((await screen.upload()).request.params.get('encoding')).toBe('windows-1254');
  });

  it('sets large price changes apart, and offers to leave stock alone', async () => {
    const screen = await choose();
    const largePriceChanges = { count: 1, rows: PREVIEW.preview.slice(1) };
    const report = { ...PREVIEW, largePriceChanges, stockLevels: { set: 2, kept: 0 } };
    (await screen.upload()).flush(lines({ report }));
    expect(await screen.rows('Large price changes')).toHaveSize(1);
    await screen.shows('The file overwrites 2 stock levels.');
    await screen.click('Leave stock alone');
    expect((await screen.upload()).request.params.get('stock')).toBe('keep');
  });

  it('lets the user say what a value means', async () => {
    const screen = await choose();
    const errors = [{ row: 2, column: 'Unit', message: 'Unknown.', code: 'unknown-value' }];
    const reading = { ...PREVIEW.reading, values: [{ field: 'soldBy', text: 'Deli' }] };
    (await screen.upload()).flush(
      lines({ report: { ...PREVIEW, errors, errorCount: 1, reading } }),
    );
    await screen.fill({ 'Unit Deli means': 'piece' });
    await screen.fill({ 'Unit Deli means': 'weight' });
    await screen.click('Check again');
    expect((await screen.upload()).request.params.getAll('value')).toEqual(['soldBy:Deli=weight']);
  });

  it('warns once of gross prices, and offers to overwrite what has changed since an export', async () => {
    const screen = await choose();
    const taxWarning = 'The till would add it a second time.';
    const report = { ...PREVIEW, taxWarning, notes: [taxWarning], outdated: 1 };
    (await screen.upload()).flush(lines({ report }));
    await screen.shows('The store keeps what has changed in 1 product');
    expect(document.body.innerText.split(taxWarning)).toHaveSize(2);
    await screen.click("Use the file's values");
    expect((await screen.upload()).request.params.get('overwrite')).toBe('true');
  });

  it('imports once for two quick clicks', async () => {
    const screen = await choose();
    (await screen.upload()).flush(lines({ report: PREVIEW }));
    await screen.shows('Import 2 products');
    const button = [...document.querySelectorAll('button')].find(({ innerText }) =>
      innerText.includes('Import 2 products'),
    )!;
    button.click();
    button.click();
    await screen.upload();
    expect(screen.pending('/products/import')).toEqual([]);
  });

  it("shows the server's reason, whether it comes first or last", async () => {
    const last = await choose();
    (await last.upload()).flush(lines({ problem: { status: 422, detail: 'The file is empty.' } }));
    expect(await last.shows('The file is empty.')).toBeTrue();

    const first = await choose();
    const headers = { 'content-type': 'application/problem+json' };
    (await first.upload()).flush('{"detail":"You may not."}', {
      status: 403,
      statusText: 'No',
      headers,
    });
    expect(await first.shows('You may not.')).toBeTrue();
  });

  it('does not claim to know the outcome when the reply is cut off', async () => {
    const screen = await choose();
    (await screen.upload()).flush(lines({ report: PREVIEW }));
    await screen.click('Import 2 products');
    (await screen.upload()).flush(lines({ progress: { step: 'saving', percent: 40 } }));
    expect(await screen.shows('may or may not have been saved')).toBeTrue();
  });

  it('refuses a file past 50 MB without sending it', async () => {
    const screen = await choose(new File([new Uint8Array(50 * 1024 * 1024 + 1)], 'big.csv'));
    await screen.shows('The file is over 50 MB');
    expect(screen.pending('/products/import')).toEqual([]);
  });
});
