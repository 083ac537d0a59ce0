import { HttpErrorResponse } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { applyEach, email, FormField, FormRoot, max, min, minLength } from '@angular/forms/signals';
import { fireEvent, screen } from '@testing-library/dom';
import { settle } from '../testing/settle';
import { FieldError } from './field-error';
import { submittableForm, submitForm } from './submittable-form';
import { requiredText, textUpTo, wholeNumber } from './validators';

@Component({
  imports: [FieldError, FormField, FormRoot],
  template: `
    <form aria-label="editor" [formRoot]="form">
      <input aria-label="name" [formField]="form.name" />
      <p [lmFieldError]="form.name"></p>
      <input aria-label="count" type="number" [formField]="form.count" />
      <p [lmFieldError]="form.count"></p>
      <input aria-label="email" [formField]="form.contacts[0]!.email" />
      <p [lmFieldError]="form.contacts[0]!.email"></p>
    </form>
  `,
})
class Editor {
  readonly send = jasmine.createSpy('send');
  readonly onConflict = jasmine.createSpy('onConflict');
  readonly failure = signal('');
  readonly form = submittableForm(
    signal({ version: 1, name: '', count: 1, contacts: [{ email: '' }] }),
    (path) => {
      requiredText(path.name);
      minLength(path.name, 2);
      textUpTo(path.name, 5);
      min(path.count, 1);
      max(path.count, 9);
      wholeNumber(path.count);
      applyEach(path.contacts, (contact) => email(contact.email));
    },
    this,
  );
}

async function open() {
  const editor = TestBed.createComponent(Editor).componentInstance;
  await settle();
  const onFailure = jasmine.createSpy('onFailure');
  const submit = async (send: (value: unknown) => Promise<unknown>) => {
    const accepted = await submitForm(editor.form, { send, onFailure });
    await settle();
    return accepted;
  };
  return { ...editor, submit, onFailure };
}

async function enter(label: string, value: string) {
  fireEvent.input(screen.getByLabelText(label), { target: { value } });
  fireEvent.blur(screen.getByLabelText(label));
  await settle();
}

const errorOf = (label: string) => screen.getByLabelText(label).nextElementSibling!.textContent;
const refuse = (status: number, errors?: object[]) => () =>
  Promise.reject(new HttpErrorResponse({ status, error: { errors } }));

describe('lmFieldError', () => {
  it('says nothing of a field that has not been touched', async () => {
    await open();
    expect(errorOf('name')).toBe('');
  });

  for (const [label, value, message] of [
    ['name', '', 'This is required.'],
    ['name', '   ', 'This is required.'],
    ['name', 'a', 'Use at least 2 characters.'],
    ['name', 'abcdef', 'Use at most 5 characters.'],
    ['name', 'abcde ', ''],
    ['count', '0', 'Enter 1 or more.'],
    ['count', '10', 'Enter 9 or less.'],
    ['count', '1.5', 'Enter a whole number.'],
    ['email', 'nobody', 'Enter an email address, such as name@example.com.'],
  ] as const) {
    it(`answers the ${label} "${value}" with "${message}"`, async () => {
      await open();
      await enter(label, value);
      expect(errorOf(label)).toBe(message);
    });
  }
});

describe('submittableForm', () => {
  async function press(times = 1) {
    for (let n = 0; n < times; n++) fireEvent.submit(screen.getByRole('form'));
    await settle();
  }

  it('sends nothing of an invalid form, and puts the focus on its first error', async () => {
    const { send } = await open();
    await press();
    expect(send).not.toHaveBeenCalled();
    expect(document.activeElement).toBe(screen.getByLabelText('name'));
  });

  it("sends once for a double click, and focuses the server's error that is first on screen", async () => {
    const { send, failure } = await open();
    await enter('name', 'Lime');
    const errors = ['contacts.0.email', 'count'].map((field) => ({ field, message: 'Taken.' }));
    send.and.callFake(refuse(400, errors));
    await press(2);
    expect(send).toHaveBeenCalledOnceWith(jasmine.objectContaining({ name: 'Lime' }));
    expect([errorOf('count'), errorOf('email'), failure()]).toEqual(['Taken.', 'Taken.', '']);
    expect(document.activeElement).toBe(screen.getByLabelText('count'));
  });

  it('tells of any other failure until the next try, which needs no edit', async () => {
    const { send, failure } = await open();
    await enter('name', 'Lime');
    send.and.callFake(refuse(0));
    await press();
    expect(failure()).toContain('cannot be reached');
    send.and.resolveTo();
    await press();
    expect([send.calls.count(), failure()]).toEqual([2, '']);
  });

  it('hands over the record that someone else saved first', async () => {
    const { send, failure, onConflict } = await open();
    await enter('name', 'Lime');
    const error = { code: 'conflict', current: { version: 2 } };
    send.and.rejectWith(new HttpErrorResponse({ status: 409, error }));
    await press();
    expect(onConflict).toHaveBeenCalledOnceWith({ version: 2 });
    expect(failure()).toBe('');
  });
});

describe('submitForm', () => {
  it('sends nothing of an invalid form, and puts the focus on its first error', async () => {
    const { submit } = await open();
    const send = jasmine.createSpy('send');
    expect(await submit(send)).toBeFalse();
    expect(send).not.toHaveBeenCalled();
    expect(document.activeElement).toBe(screen.getByLabelText('name'));
  });

  it('sends once for a double click', async () => {
    const { submit } = await open();
    await enter('name', 'Lime');
    const send = jasmine.createSpy('send').and.resolveTo();
    expect(await Promise.all([submit(send), submit(send)])).toEqual([true, false]);
    expect(send).toHaveBeenCalledOnceWith(jasmine.objectContaining({ name: 'Lime' }));
  });

  it("shows the server's error on a nested field, as text, until that field is edited", async () => {
    const { submit, onFailure } = await open();
    await enter('name', 'Lime');
    await submit(refuse(409, [{ field: 'contacts.0.email', message: '<b>Taken</b>' }]));
    expect(errorOf('email')).toBe('<b>Taken</b>');
    expect(document.activeElement).toBe(screen.getByLabelText('email'));
    expect(onFailure).not.toHaveBeenCalled();

    await enter('email', 'a@example.com');
    expect(errorOf('email')).toBe('');
  });

  for (const field of ['version', 'no.such.field', '']) {
    it(`hands over an error on "${field}", which no control could show`, async () => {
      const { submit, onFailure } = await open();
      await enter('name', 'Lime');
      await submit(refuse(400, [{ field, message: 'Wrong.' }]));
      expect(onFailure).toHaveBeenCalledTimes(1);
    });
  }

  it('allows a second try after a failure, with no edit in between', async () => {
    const { submit, onFailure } = await open();
    await enter('name', 'Lime');
    expect(await submit(refuse(0))).toBeFalse();
    expect(onFailure).toHaveBeenCalledTimes(1);
    expect(await submit(() => Promise.resolve())).toBeTrue();
  });
});
