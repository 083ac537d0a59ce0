import { screen } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import { listCountries } from '../parts/countries';
import {
  click,
  currentStep,
  field,
  fill,
  openForm,
  PERSON,
  save,
  settle,
  shows,
} from '../testing/open-form';

const STREET = { 'Street address': '1 Example Street', City: 'Albany' };

async function openContact(person = PERSON) {
  localStorage.clear();
  await openForm({ person });
  await click('Next');
  return userEvent.setup();
}

describe('the address', () => {
  const options = () =>
    [...document.querySelectorAll('mat-option')].map((option) => option.textContent!.trim());

  it('may be left out, but not left half done', async () => {
    await openContact();
    expect((await save()).body.address).toBeNull();

    await click('Contact');
    await fill({ City: 'Albany' });
    await click('Next');
    expect(currentStep()).toBe('Contact');
    expect(document.activeElement).toBe(field('Street address'));
  });

  it('offers states by name and by code, and saves the code', async () => {
    const user = await openContact();
    await user.type(field('State'), 'caro');
    await settle();
    expect(options()).toEqual(['North Carolina (NC)', 'South Carolina (SC)']);

    await fill({ State: 'ny' });
    await click('New York (NY)', 'option');
    expect(field('State').value).toBe('New York');
    await fill({ ...STREET, 'ZIP code': '122071234' });
    expect((await save()).body.address).toEqual(
      jasmine.objectContaining({ region: 'NY', postalCode: '12207-1234', country: 'US' }),
    );
  });

  it('checks the state and the ZIP code in the US, and only there', async () => {
    const user = await openContact();
    await fill({ ...STREET, State: 'Kent', 'ZIP code': 'CT1 2EH' });
    await click('Next');
    expect(shows('Choose a state') && shows('Enter a ZIP code')).toBeTrue();

    await user.selectOptions(field('Country'), 'GB');
    await settle();
    expect(field('Postal code').value).toBe('CT1 2EH');
    expect((await save()).body.address).toEqual(
      jasmine.objectContaining({ region: 'Kent', postalCode: 'CT1 2EH', country: 'GB' }),
    );
  });

  it('lists each country once, and no union or retired code', () => {
    const countries = listCountries();
    const codes = countries.map(({ code }) => code);
    expect(new Set(countries.map(({ name }) => name)).size).toBe(countries.length);
    expect(codes).toEqual(jasmine.arrayContaining(['US', 'DE', 'GB', 'JP']));
    expect(codes.filter((code) => ['EU', 'DD', 'UK', 'ZZ'].includes(code))).toEqual([]);
  });
});

describe('the phones', () => {
  it('masks a number as it is typed, and Backspace always takes a digit', async () => {
    const user = await openContact();
    await click('Add a phone');
    await user.keyboard('2025550');
    expect(field('Number').value).toBe('(202) 555-0');
    await user.keyboard('{Backspace>4/}');
    expect(field('Number').value).toBe('202');
  });

  it('leaves the caret where it is during an edit in the middle', async () => {
    const user = await openContact({
      ...PERSON,
      phones: [{ type: 'home', number: '+12025550143' }],
    });
    await user.type(field('Number'), '{Backspace}{Backspace}13', {
      initialSelectionStart: 4,
      initialSelectionEnd: 4,
    });
    expect(field('Number').value).toBe('(213) 555-0143');
  });

  for (const [pasted, shown, number] of [
    ['202.555.0143', '(202) 555-0143', '+12025550143'],
    ['+1 (202) 555-0143', '(202) 555-0143', '+12025550143'],
    ['1-202-555-0143 ext. 12', '(202) 555-0143 x12', '+12025550143x12'],
    ['+44 (0)20 7946 0018', '+44 (0)20 7946 0018', '+442079460018'],
  ] as const) {
    it(`reads a pasted ${pasted}`, async () => {
      const user = await openContact();
      await click('Add a phone');
      await user.paste(pasted);
      expect(field('Number').value).toBe(shown);
      expect((await save()).body.phones).toEqual([{ type: 'mobile', number }]);
    });
  }

  it('holds several, each with its type, and removes the one that was asked', async () => {
    const user = await openContact();
    for (const index of [0, 1, 2]) {
      await click('Add a phone');
      await fill({ Number: `202555010${index}` }, index);
    }
    await user.selectOptions(field('Type', 2), 'work');
    await click('Remove phone 2');
    expect(document.activeElement).toBe(screen.getByRole('button', { name: 'Add a phone' }));
    expect((await save()).body.phones).toEqual([
      { type: 'mobile', number: '+12025550100' },
      { type: 'work', number: '+12025550102' },
    ]);
  });

  it('says what a number needs', async () => {
    await openContact();
    await click('Add a phone');
    await fill({ Number: '555-0143' });
    await click('Next');
    expect([currentStep(), shows('Enter 10 digits')]).toEqual(['Contact', true]);
  });
});
