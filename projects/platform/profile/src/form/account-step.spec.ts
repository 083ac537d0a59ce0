import { fireEvent, screen } from '@testing-library/dom';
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

describe('the account step', () => {
  beforeEach(() => localStorage.clear());

  for (const [first, middle, last] of [
    ['O', '', 'Í'],
    ['Zoë', 'É', 'O’Brien-Núñez'],
    ['明', '', '李'],
    ['محمد', 'ع', "d'Arc"],
    ['Sukarno', '', ''],
  ] as const) {
    it(`accepts the name ${first} ${middle} ${last}`, async () => {
      await openForm();
      await fill({ 'First name': ` ${first} `, 'Middle initial': middle, 'Last name': last });
      expect((await save()).body.name).toEqual({ first, middle, last });
    });
  }

  it('does not go on past an error, and puts the focus on it', async () => {
    await openForm();
    await fill({ 'First name': ' ', 'Middle initial': 'AB' });
    await click('Review');
    expect(currentStep()).toBe('Account');
    expect(shows('Enter a first name.') && shows('One letter.')).toBeTrue();
    expect(document.activeElement).toBe(field('First name'));
  });

  it('lets only an admin change the email and the roles', async () => {
    await openForm();
    expect([field('Email').disabled, field('Admin').disabled]).toEqual([true, true]);
    expect(Object.keys((await save()).body)).not.toContain('roles');

    await openForm({ role: 'admin' });
    await fill({ Email: 'new@example.com' });
    await click('Author', 'checkbox');
    expect((await save()).body).toEqual(
      jasmine.objectContaining({ email: 'new@example.com', roles: ['author', 'editor'] }),
    );
  });

  it("lets an admin name another team's role, and does not double a known one", async () => {
    await openForm({ role: 'admin' });
    for (const value of [' bakery ', 'Admin']) {
      fireEvent.change(field('Another role'), { target: { value } });
      await settle();
    }
    expect((await save()).body.roles).toEqual(['admin', 'bakery', 'editor']);
  });

  it("leaves an outside provider's email and roles alone, even an empty email", async () => {
    await openForm({ role: 'admin', person: { ...PERSON, managedBy: 'provider', email: '' } });
    expect(shows('managed at the identity provider')).toBeTrue();
    expect(field('Editor').disabled).toBeTrue();
    expect(Object.keys((await save()).body)).not.toContain('email');
  });

  describe('on 15 June 2026', () => {
    // Jasmine's clock would stop the timers that Angular renders on, so only the date is replaced.
    const RealDate = Date;
    beforeEach(() => {
      window.Date = new Proxy(RealDate, {
        construct: (_, given) =>
          Reflect.construct(RealDate, given.length ? given : [2026, 5, 15, 12]),
      });
    });
    afterEach(() => (window.Date = RealDate));

    for (const [day, text] of [
      ['1990-06-16', '35 years old'],
      ['1990-06-15', '36 years old'],
      ['1926-06-15', '100 years old'],
      ['1926-06-14', 'within the last 100 years'],
      ['2026-06-16', 'cannot be in the future'],
    ] as const) {
      it(`answers the date of birth ${day} with "${text}"`, async () => {
        await openForm();
        await fill({ 'Date of birth': day });
        expect(field('Date of birth').closest('mat-form-field')!.textContent).toContain(text);
      });
    }
  });

  describe('the picture', () => {
    const choose = (file: File) =>
      fireEvent.change(document.querySelector('[type=file]')!, { target: { files: [file] } });

    it('is cut square and made small before it is sent', async () => {
      await openForm();
      const canvas = new OffscreenCanvas(3000, 2000);
      canvas.getContext('2d')!.fillRect(0, 0, 1000, 1000);
      choose(new File([await canvas.convertToBlob()], 'me.png'));
      await screen.findByText('Change picture', {}, { timeout: 30_000 });

      const image = Object.assign(new Image(), { src: (await save()).body.picture });
      await image.decode();
      expect(image.src).toMatch(/^data:image\/jpeg/);
      expect([image.width, image.height]).toEqual([256, 256]);
    });

    it('is refused by name when the file is not an image', async () => {
      const { form } = await openForm();
      choose(new File(['hello'], 'notes.png'));
      await screen.findByText(/notes\.png cannot be read as a picture/, {}, { timeout: 30_000 });
      expect(form.changed()).toBeFalse();
    });

    it('can be removed', async () => {
      await openForm({ person: { ...PERSON, picture: 'data:,' } });
      await click('Remove picture');
      expect((await save()).body.picture).toBeNull();
    });
  });
});
