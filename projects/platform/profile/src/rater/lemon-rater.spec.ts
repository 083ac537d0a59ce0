import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { disabled, form, FormField } from '@angular/forms/signals';
import { fireEvent, screen } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import { click, settle } from '../testing/open-form';
import { LemonRater } from './lemon-rater';

@Component({
  imports: [FormField, LemonRater],
  template: `<lm-lemon-rater label="Limoncu level" [formField]="level" />`,
})
class Host {
  readonly locked = signal(false);
  readonly level = form(signal<number | null>(1), (path) => disabled(path, { when: this.locked }));
}

describe('the lemon rater', () => {
  let host: Host;
  const lemon = (name: string) => screen.getByRole('radio', { name });
  const shown = () => [
    document.querySelectorAll('lm-lemon.filled').length,
    document.querySelector('.text')!.textContent,
  ];

  beforeEach(async () => {
    host = TestBed.createComponent(Host).componentInstance;
    await settle();
  });

  it("shows the form's value, and writes a click back", async () => {
    expect(shown()).toEqual([1, 'Still green']);
    await click('A true lemon', 'radio');
    expect([host.level().value(), ...shown()]).toEqual([3, 3, 'A true lemon']);
  });

  it('previews under the pointer, without choosing', async () => {
    fireEvent.mouseEnter(lemon('Getting zesty').parentElement!);
    await settle();
    expect([host.level().value(), ...shown()]).toEqual([1, 2, 'Getting zesty']);
    fireEvent.mouseLeave(document.querySelector('.lemons')!);
    await settle();
    expect(shown()).toEqual([1, 'Still green']);
  });

  it('follows the arrow keys, even with the pointer resting on another lemon', async () => {
    fireEvent.mouseEnter(lemon('A true lemon').parentElement!);
    host.level().focusBoundControl();
    await userEvent.keyboard('{ArrowRight}');
    await settle();
    expect([host.level().value(), ...shown()]).toEqual([2, 2, 'Getting zesty']);
  });

  it('can be cleared', async () => {
    await click('Clear');
    expect([host.level().value(), ...shown()]).toEqual([null, 0, 'Not chosen']);
  });

  it('neither previews nor changes while disabled', async () => {
    host.locked.set(true);
    await settle();
    fireEvent.mouseEnter(lemon('A true lemon').parentElement!);
    await click('A true lemon', 'radio');
    expect([host.level().value(), ...shown()]).toEqual([1, 1, 'Still green']);
  });
});
