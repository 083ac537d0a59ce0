import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Store } from '../settings/store';
import { provideTestStore, TEST_SETTINGS } from '../testing/test-store';
import { MoneyPipe, QuantityPipe, RatePipe } from './number-pipes';
import { StoreDatePipe } from './store-date-pipe';

@Component({
  imports: [MoneyPipe, QuantityPipe, RatePipe, StoreDatePipe],
  template: `
    <p>{{ 230 | money }}</p>
    <p>{{ 230 | money: { currency: 'JPY', currencyDecimals: 0 } }}</p>
    <p>{{ 455 | quantity: 'weight' }}</p>
    <p>{{ 8875 | rate }}</p>
    <p>{{ '2026-03-01T03:30:00Z' | storeDate: 'date' }}</p>
    <p>{{ '2026-03-01' | storeDate }}</p>
  `,
})
class Host {}

describe('the pipes', () => {
  it("write in the store's currency, locale and time zone, and follow a change of them", () => {
    TestBed.configureTestingModule({ providers: [provideTestStore()] });
    const element: HTMLElement = TestBed.createComponent(Host).nativeElement;
    const texts = () => {
      TestBed.tick();
      return [...element.children].map((child) => child.textContent.replace(/\s/g, ' '));
    };
    expect(texts()).toEqual(['$2.30', '¥230', '0.455 kg', '8.875%', 'Feb 28, 2026', 'Mar 1, 2026']);
    TestBed.inject(Store).use({
      ...TEST_SETTINGS,
      currency: 'EUR',
      locale: 'de-DE',
      timeZone: 'Europe/Berlin',
    });
    expect(texts()).toEqual(['2,30 €', '230 ¥', '0,455 kg', '8,875 %', '01.03.2026', '01.03.2026']);
  });
});
