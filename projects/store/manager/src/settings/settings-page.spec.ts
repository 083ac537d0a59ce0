import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { TEST_SETTINGS } from '@lemonmart/store-ui';
import { Drafts } from '@lemonmart/ui';
import { screen } from '@testing-library/dom';
import {
  click,
  currentUrl,
  fill,
  openScreen,
  refusal,
  settle,
  textOf,
  toasts,
} from '../testing/open-screen';

const SAVE = 'PUT /store';
const open = (reply: unknown = { ...TEST_SETTINGS, version: 2 }) =>
  openScreen('/settings', { [SAVE]: reply });
const valueOf = (label: string) => screen.getByLabelText<HTMLInputElement>(label).value;

describe('the store settings', () => {
  it('are saved with exact percentages and the version that was read', async () => {
    const api = await open();
    await fill('Currency', 'KWD');
    await fill('Time zone', 'Europe/Berlin');
    await click('Prices include tax', 'radio');
    await click('Remove Tax-free');
    await click('Add a rate');
    await fill('Name', 'City', 1);
    await fill('Rate, %', '8.875', 1);
    await click('Save');
    expect(api.bodies(SAVE)).toEqual([
      jasmine.objectContaining({
        version: 1,
        currency: 'KWD',
        timeZone: 'Europe/Berlin',
        pricesIncludeTax: true,
        taxRates: [
          TEST_SETTINGS.taxRates[0],
          { id: jasmine.any(String), name: 'City', rate: 8875 },
        ],
      }),
    ]);
    expect(toasts()).toEqual(['The settings are saved.']);
  });

  it("ask a new store's manager for the locale, and whether prices include tax", async () => {
    const api = await openScreen('/settings', {
      'GET /store': { ...TEST_SETTINGS, version: 0 },
      [SAVE]: TEST_SETTINGS,
    });
    await click('Save');
    expect(textOf()).toContain('Say whether your prices include tax.');
    expect(textOf()).toContain('Use a language tag');
    await fill('Locale', 'de-DE');
    await click('The till adds tax to prices', 'radio');
    await click('Save');
    expect(api.bodies(SAVE)).toEqual([
      jasmine.objectContaining({ locale: 'de-DE', pricesIncludeTax: false }),
    ]);
  });

  it('name each mistake before anything is sent', async () => {
    const api = await open();
    await fill('Locale', 'en_US');
    await fill('Name', ' standard', 1);
    await fill('Rate, %', '101');
    await click('Save');
    expect([...document.querySelectorAll('mat-error')].map(textOf)).toEqual([
      'Use a language tag, such as en-US.',
      'Enter 0 to 100.',
      'Another rate has this name.',
    ]);
    expect(api.bodies(SAVE)).toEqual([]);
  });

  for (const field of ['currency', 'taxRates']) {
    it(`show the server's reason for refusing the ${field}, and can be saved again`, async () => {
      const api = await open(
        refusal(409, {
          code: 'in-use',
          detail: 'It is in use.',
          errors: [{ field, message: 'It is in use.' }],
        }),
      );
      await click('Save');
      expect(textOf()).toContain('It is in use.');
      await click('Save');
      expect(api.bodies(SAVE).length).toBe(2);
    });
  }

  it("report another manager's save, and overwrite none of it", async () => {
    const current = { ...TEST_SETTINGS, version: 2, receiptFooter: 'Theirs' };
    const api = await open(refusal(409, { code: 'conflict', current }));
    await fill('Store name', 'Mine');
    await click('Save');
    expect(textOf()).toContain('Someone else changed the receipt footer');
    await click('Add my changes');
    await click('Save');
    expect(api.bodies(SAVE)[1]).toEqual(
      jasmine.objectContaining({ version: 2, name: 'Mine', receiptFooter: 'Theirs' }),
    );
  });

  it('open a draft from before there were settings for cash and scales', async () => {
    await open();
    const old = { ...TEST_SETTINGS, currencyDecimals: undefined };
    TestBed.inject(Drafts).write('manager/settings', 1, { ...old, name: 'Drafted' }, old);
    await TestBed.inject(Router).navigateByUrl('/manager/tills');
    await TestBed.inject(Router).navigateByUrl('/manager/settings');
    await settle();
    expect([valueOf('Store name'), valueOf('Unit of weight')]).toEqual(['Drafted', 'kg']);
    expect(textOf()).not.toContain('Someone else changed');
    await click('Discard draft');
  });

  it('ask before they are left unsaved, and are there as a draft on return', async () => {
    await open();
    await fill('Store name', 'Mine');
    const router = TestBed.inject(Router);
    for (const [answer, url] of [
      ['Keep editing', '/manager/settings'],
      ['Leave', '/manager/tills'],
    ] as const) {
      const navigation = router.navigateByUrl('/manager/tills');
      (await screen.findByRole('button', { name: answer })).click();
      await navigation;
      expect(currentUrl()).toBe(url);
    }
    await router.navigateByUrl('/manager/settings');
    await settle();
    expect(valueOf('Store name')).toBe('Mine');
    await click('Discard draft');
    expect(valueOf('Store name')).toBe(TEST_SETTINGS.name);
  });
});
