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
