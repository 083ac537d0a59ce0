import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideTestAuth } from '@lemonmart/auth/testing';
import { Store } from '@lemonmart/store-ui';
import { Toasts } from '@lemonmart/ui/host';
import type { Product } from '#store/contracts/catalog';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { routes } from '../routes';
import { TILL_SERVICES } from '../till/till-services';
import type { FakeApi } from './fake-api';

export const textOf = (element: Element | null | undefined) =>
  (element as HTMLElement | undefined)?.innerText.replace(/\s+/g, ' ').trim() ?? '';

/** Resolves once the page has come to a state. */
export async function until<T>(check: () => T): Promise<NonNullable<T>> {
  const giveUp = performance.now() + 20_000;
  for (;;) {
    // Each act of a person comes in a task of its own.
    await new Promise((resolve) => setTimeout(resolve));
    TestBed.tick();
    const found = check();
    if (found) return found;
    if (performance.now() > giveUp)
      throw new Error(`Never true: ${check}\nThe page: ${textOf(document.body)}`);
  }
}

/** Loads the remote afresh, as a page load does. What the user has in the browser stays. */
export async function loadTill(
  api: FakeApi,
  { user, role = 'cashier', url = '/' }: { user: string; role?: string; url?: string },
) {
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({
    providers: [
      // Provided here and not on the route, the services end with the test.
      provideRouter(
        routes.map((route) => ({ ...route, providers: [] })),
        withComponentInputBinding(),
      ),
      Store,
      TILL_SERVICES,
      provideHttpClient(withInterceptors([api.interceptor])),
      provideTestAuth({ user: { id: user }, roles: [role], permissions: ROLE_PERMISSIONS }),
      { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
    ],
  });
  await RouterTestingHarness.create(url);
}

const dialog = () => [...document.querySelectorAll('mat-dialog-container')].at(-1);
const all = <T extends Element>(selector: string) => [
  ...(dialog() ?? document).querySelectorAll<T>(selector),
];

/** Sends a key to whatever has the focus, and then does what a browser would. */
function key(name: string, at: number) {
  const event = new KeyboardEvent('keydown', { key: name, bubbles: true, cancelable: true });
  Object.defineProperty(event, 'timeStamp', { value: at });
  if (!(document.activeElement ?? document.body).dispatchEvent(event)) return;
  const target = document.activeElement;
  if (target instanceof HTMLButtonElement && name === 'Enter') target.click();
  if (!(target instanceof HTMLInputElement)) return;
  if (name === 'Enter') target.form?.requestSubmit();
  if (name.length > 1 || target.selectionStart === null) return;
  target.setRangeText(name, target.selectionStart, target.selectionEnd!, 'end');
  target.dispatchEvent(new Event('input', { bubbles: true }));
}

let clock = 0;

/** The till as a cashier meets it. */
export const till = {
  page: () => textOf(document.body),
  dialog: () => textOf(dialog()),
  lines: () => [...document.querySelectorAll('lm-basket-panel .item')].map(textOf),
  total: () => textOf(document.querySelector('.total dd')),
  tiles: () => [...document.querySelectorAll('lm-product-picker .name')].map(textOf),
  search: () => document.querySelector<HTMLInputElement>('[type=search]')!,
  toasts: () =>
    TestBed.inject(Toasts)
      .current()
      .map(({ message }) => message),
  ready: () =>
    until(
      () =>
        till.tiles().length > 0 &&
        !till.page().includes('Loading') &&
        /(Open|Close) till/.test(till.page()),
    ),

  /** A line break is Enter. The gap is what the keys' time stamps say, and takes no time. */
  type(text: string, gapMs = 200) {
    clock += 500;
    for (const character of text) key(character === '\n' ? 'Enter' : character, (clock += gapMs));
    TestBed.tick();
  },
  scan: (...products: Product[]) =>
    till.type(products.map(({ barcodes }) => `${barcodes[0]}\n`).join(''), 5),
  key: (name: string, afterMs = 500) => key(name, (clock += afterMs)),

  button: (name: string) =>
    until(() =>
      all<HTMLButtonElement>('button').find((button) => {
        const label = (button.ariaLabel ?? textOf(button)).replace(/^[a-z_]+ /, '');
        return label.startsWith(name) && (label !== 'Cash in/out' || label === name);
      }),
    ),
  async press(name: string) {
    (await till.button(name)).click();
    TestBed.tick();
  },
  field: (label: string) =>
    until(() =>
      all<HTMLInputElement>('input').find((input) => textOf(input.labels?.[0]) === label),
    ),
  async fill(label: string, text: string) {
    const input = await till.field(label);
    input.focus();
    input.select();
    till.type(text);
  },
  closed: () => until(() => !dialog()),

  async payCash() {
    await till.press('Pay');
    await till.press('Cash');
    await until(() => till.dialog().includes('Sale complete'));
  },
};

/** Gives each spec a user of its own, and removes what they stored. */
export function useFreshUser() {
  const current = { user: '' };
  beforeEach(() => {
    current.user = crypto.randomUUID();
  });
  afterEach(() => {
    TestBed.resetTestingModule();
    localStorage.clear();
    for (const name of [current.user, `${current.user}.copies`])
      indexedDB.deleteDatabase(`lemonmart.pos.${name}`);
  });
  return current;
}
