import { screen } from '@testing-library/dom';
import {
  click,
  currentStep,
  field,
  fill,
  openForm,
  PERSON,
  save,
  shows,
} from '../testing/open-form';

describe('the profile form', () => {
  beforeEach(() => localStorage.clear());

  it('goes through three steps, and reviews what will be saved with markup as text', async () => {
    await openForm();
    await fill({ 'Last name': '<img src=x>', 'Date of birth': '1990-01-01' });
    await click('Adept', 'radio');
    await click('Next');
    expect(document.activeElement).toBe(
      screen.getByRole('region', { name: 'Step 2 of 3: Contact' }),
    );
    await fill({
      'Street address': '<b>1</b>',
      City: 'Albany',
      State: 'new york',
      'ZIP code': '12207',
    });
    await click('Next');

    const card = document.querySelector<HTMLElement>('lm-person-card')!;
    for (const text of ['Demo <img src=x>', '<b>1</b>', 'Albany, NY 12207', 'Adept', '1990']) {
      expect(card.innerText).toContain(text);
    }
    expect(card.querySelector('img, b')).toBeNull();
  });

  it('saves with the version that it read, and then with the new one', async () => {
    const { form, saved } = await openForm();
    await fill({ 'First name': 'Zoë' });
    const reply = { ...PERSON, version: 4, name: { ...PERSON.name, first: 'Zoë' } };
    const request = await save(reply);
    expect([request.method, request.body.version]).toEqual(['PUT', 3]);
    expect(saved).toHaveBeenCalledOnceWith(reply);
    expect([form.changed(), localStorage.length]).toEqual([false, 0]);
    expect((await save(reply)).body.version).toBe(4);
  });

  it('shows no level where the config has none, and keeps the one that is stored', async () => {
    await openForm({ level: null, person: { ...PERSON, level: 2 } });
    expect(screen.queryAllByRole('radio')).toEqual([]);
    await fill({ 'First name': 'Zoë' });
    expect((await save()).body.level).toBe(2);
    const terms = [...document.querySelectorAll('dt')].map((term) => term.textContent);
    expect(terms).toEqual(['Roles', 'Date of birth', 'Address', 'Phones']);
  });

  it('adds a new person, and starts the next one empty', async () => {
    await openForm({ person: null, role: 'admin' });
    await fill({ 'First name': 'New', Email: 'new@example.com' });
    expect((await save()).method).toBe('POST');
    await openForm({ person: null, role: 'admin' });
    expect(field('First name').value).toBe('');
  });

  it('resets to what is saved', async () => {
    const { form } = await openForm();
    await fill({ 'First name': 'Zoë' });
    await click('Review');
    await click('Reset');
    expect([currentStep(), field('First name').value, form.changed()]).toEqual([
      'Account',
      'Demo',
      false,
    ]);
  });

  it('keeps a draft through a failed save and a reload, until it is discarded', async () => {
    await openForm();
    await fill({ 'First name': 'Zoë' });
    await save({}, 0);
    expect(shows('The server cannot be reached.')).toBeTrue();

    await openForm();
    expect(field('First name').value).toBe('Zoë');
    await click('Discard draft');
    expect(field('First name').value).toBe('Demo');
    await openForm();
    expect(field('First name').value).toBe('Demo');
  });

  it('shows a draft to no other user, and on no other record', async () => {
    await openForm();
    await fill({ 'First name': 'Zoë' });
    await openForm({ userId: 'admin-1', role: 'admin' });
    expect(field('First name').value).toBe('Demo');
    await openForm({ person: { ...PERSON, id: 'editor-2' } });
    expect(field('First name').value).toBe('Demo');
    await openForm();
    expect(field('First name').value).toBe('Zoë');
  });

  it("goes back to the step and the field of the server's error", async () => {
    await openForm({ role: 'admin' });
    await save(
      { code: 'email-taken', errors: [{ field: 'email', message: 'This email is in use.' }] },
      409,
    );
    expect([currentStep(), shows('This email is in use.')]).toEqual(['Account', true]);
    expect(document.activeElement).toBe(field('Email'));
  });

  it('reports a conflicting edit, and keeps both sets of changes when asked to', async () => {
    const { saved } = await openForm({ role: 'admin' });
    await fill({ 'First name': 'Zoë' });
    await save({ code: 'conflict', current: { ...PERSON, version: 4, roles: [], level: 3 } }, 409);
    expect(shows('Someone else changed the roles and the Skill level')).toBeTrue();
    expect(saved).not.toHaveBeenCalled();

    await click('Add my changes');
    const { version, roles, level, name } = (await save()).body;
    expect([version, roles, level, name.first]).toEqual([4, [], 3, 'Zoë']);
  });

  it("shows the other's version when the changes are discarded after a conflict", async () => {
    await openForm();
    await fill({ 'First name': 'Zoë' });
    await save(
      {
        code: 'conflict',
        current: { ...PERSON, version: 4, name: { ...PERSON.name, first: 'Theirs' } },
      },
      409,
    );
    await click('Discard my changes');
    expect([shows('Theirs Editor'), shows('Someone else')]).toEqual([true, false]);
  });
});
