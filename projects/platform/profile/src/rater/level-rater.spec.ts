import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { disabled, form, FormField } from '@angular/forms/signals';
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import { fireEvent, screen } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import { click, settle, SKILL } from '../testing/open-form';
import { LevelRater } from './level-rater';

@Component({
  imports: [FormField, LevelRater],
  template: `<lm-level-rater label="Skill level" [formField]="level" />`,
})
class Host {
  readonly locked = signal(false);
  readonly level = form(signal<number | null>(1), (path) => disabled(path, { when: this.locked }));
}

describe('the level rater', () => {
  let host: Host;
  const symbol = (name: string) => screen.getByRole('radio', { name });
  const shown = () => [
    document.querySelectorAll('lm-level-symbol.filled').length,
    document.querySelector('.text')!.textContent,
  ];

  beforeEach(async () => {
    TestBed.configureTestingModule({ providers: [{ provide: PROFILE_LEVEL, useValue: SKILL }] });
    host = TestBed.createComponent(Host).componentInstance;
    await settle();
  });

  it("shows the form's value, and writes a click back", async () => {
    expect(shown()).toEqual([1, 'Novice']);
    await click('Expert', 'radio');
    expect([host.level().value(), ...shown()]).toEqual([3, 3, 'Expert']);
  });

  it('previews under the pointer, without choosing', async () => {
    fireEvent.mouseEnter(symbol('Adept').parentElement!);
    await settle();
    expect([host.level().value(), ...shown()]).toEqual([1, 2, 'Adept']);
    fireEvent.mouseLeave(document.querySelector('.symbols')!);
    await settle();
    expect(shown()).toEqual([1, 'Novice']);
  });

  it('follows the arrow keys, even with the pointer resting on another symbol', async () => {
    fireEvent.mouseEnter(symbol('Expert').parentElement!);
    host.level().focusBoundControl();
    await userEvent.keyboard('{ArrowRight}');
    await settle();
    expect([host.level().value(), ...shown()]).toEqual([2, 2, 'Adept']);
  });

  it('can be cleared', async () => {
    await click('Clear');
    expect([host.level().value(), ...shown()]).toEqual([null, 0, 'Not chosen']);
  });

  it('neither previews nor changes while disabled', async () => {
    host.locked.set(true);
    await settle();
    fireEvent.mouseEnter(symbol('Expert').parentElement!);
    await click('Expert', 'radio');
    expect([host.level().value(), ...shown()]).toEqual([1, 1, 'Novice']);
  });
});
