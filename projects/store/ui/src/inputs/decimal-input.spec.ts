import { Component, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form, FormField } from '@angular/forms/signals';
import { Store } from '../settings/store';
import { provideTestStore, TEST_SETTINGS } from '../testing/test-store';
import { DecimalInput } from './decimal-input';
import type { DecimalKind } from './decimal-input';

@Component({
  imports: [DecimalInput, FormField],
  template: '<input [lmDecimal]="kind()" [formField]="field" />',
})
class Host {
  readonly kind = input<DecimalKind>('money');
  readonly value = signal<number | null>(1500);
  readonly field = form(this.value);
}

function render(kind: DecimalKind, settings = {}) {
  TestBed.configureTestingModule({ providers: [provideTestStore(settings)] });
  const fixture = TestBed.createComponent(Host);
  fixture.componentRef.setInput('kind', kind);
  TestBed.tick();
  const element: HTMLInputElement = fixture.nativeElement.querySelector('input');
  const send = (event: string, text = element.value) => {
    element.value = text;
    element.dispatchEvent(new Event(event));
    TestBed.tick();
  };
  return {
    element,
    send,
    value: fixture.componentInstance.value,
    field: fixture.componentInstance.field,
  };
}

describe('DecimalInput', () => {
  for (const [kind, settings, shown, typed, value] of [
    ['money', {}, '15.00', '$1,234.5', 123_450],
    ['money', { currency: 'JPY', currencyDecimals: 0 }, '1500', '230', 230],
    ['money', { currency: 'KWD', currencyDecimals: 3 }, '1.500', '0.125', 125],
    ['weight', { locale: 'de-DE' }, '1,5', '0,455', 455],
    ['percent', {}, '1.5', '8.875%', 8875],
  ] as const) {
    it(`shows 1500 as ${shown}, and reads ${typed} as ${value}`, () => {
      const input = render(kind, settings);
      expect(input.element.value).toBe(shown);
      input.send('input', typed);
      expect(input.value()).toBe(value);
    });
  }

  it('leaves the text alone while it is typed, and tidies it afterwards', () => {
    const { element, send, field } = render('money');
    send('input', '2.');
    TestBed.inject(Store).use({ ...TEST_SETTINGS });
    TestBed.tick();
    expect(element.value).toBe('2.');
    send('blur');
    expect([element.value, field().touched()]).toEqual(['2.00', true]);
  });

  it('keeps unreadable text, says why, and holds no stale value', () => {
    const { element, send, value, field } = render('piece');
    send('input', '2.5');
    send('blur');
    expect([element.value, value(), field().errors()[0]?.message]).toEqual([
      '2.5',
      null,
      'Enter a whole number.',
    ]);
    value.set(10_000);
    TestBed.tick();
    expect([element.value, field().valid()]).toEqual(['10', true]);
  });
});
