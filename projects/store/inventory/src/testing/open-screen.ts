import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import type { TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { provideRouter, Router, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideTestAuth } from '@lemonmart/auth/testing';
import { TEST_SETTINGS } from '@lemonmart/store-ui';
import { Toasts } from '@lemonmart/ui';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { routes } from '../routes';
import { DAIRY, FRUIT, pageOf } from './samples';

const TIMEOUT_MS = 4000;

/** Opens the remote as the shell would, for a clerk. `replies` answers GET requests by path. */
export async function openScreen(url: string, replies: Record<string, object> = {}) {
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideRouter([{ path: 'inventory', children: routes }], withComponentInputBinding()),
      provideHttpClient(),
      provideHttpClientTesting(),
      provideTestAuth({ roles: ['clerk'], permissions: ROLE_PERMISSIONS }),
      { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
    ],
  });
  const http = TestBed.inject(HttpTestingController);
  const answers: Record<string, object> = {
    '/store': TEST_SETTINGS,
    '/categories': pageOf([DAIRY, FRUIT]),
    ...replies,
  };
  const pathOf = (address: string) => address.replace('/api/v1', '');

  /** Renders and answers until a condition holds. */
  async function until<T>(condition: () => T, wanted = String(condition)): Promise<NonNullable<T>> {
    for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline;) {
      await new Promise((resolve) => setTimeout(resolve));
      TestBed.tick();
      const asked = http.match((one) => one.method === 'GET' && pathOf(one.url) in answers);
      for (const one of asked) if (!one.cancelled) one.flush(answers[pathOf(one.request.url)]!);
      const result = asked.length === 0 && condition();
      if (result) return result;
    }
    throw new Error(`Still waiting for ${wanted}. The page says: ${textOf(document.body)}`);
  }

  const harness = await RouterTestingHarness.create();
  let arrived = false;
  void harness.navigateByUrl(`/inventory${url}`).then(() => (arrived = true));
  await until(() => arrived);

  const field = (label: string) => until(() => fieldNamed(label), `the field "${label}"`);
  return {
    answers,
    until,
    field,
    url: () => TestBed.inject(Router).url,
    toasts: () =>
      TestBed.inject(Toasts)
        .current()
        .map((toast) => toast.message),
    shows: (text: string) => until(() => textOf(document.body).includes(text), `"${text}"`),
    /** The requests to a path that nothing has taken yet. */
    pending: (path: string) => http.match((one) => pathOf(one.url) === path),
    request: (method: string, path: string) =>
      until(
        () =>
          http
            .match((one) => one.method === method && pathOf(one.url) === path)
            .find((one) => !one.cancelled),
        `${method} ${path}`,
      ),
    async rows(name: string) {
      const table = await until(() =>
        document.querySelector(`table[aria-label="${name}"], table[aria-labelledby="${name}"]`),
      );
      return [...table.querySelectorAll<HTMLTableRowElement>('tbody tr')].map((row) =>
        [...row.cells].map(textOf),
      );
    },
    async click(name: string) {
      const controls = () => [...document.querySelectorAll<HTMLElement>('button, a, th')];
      (
        await until(
          () => controls().findLast((one) => (one.ariaLabel ?? textOf(one)) === name),
          `"${name}"`,
        )
      ).click();
    },
    async fill(values: Record<string, string>) {
      for (const [label, value] of Object.entries(values)) {
        type(await field(label), value);
      }
    },
  };
}

export function type(control: HTMLInputElement, value: string) {
  control.value = value;
  for (const kind of ['input', 'change']) control.dispatchEvent(new Event(kind, { bubbles: true }));
}

export function pressEnter(control: HTMLElement) {
  control.dispatchEvent(
    new KeyboardEvent('keydown', { key: 'Enter', keyCode: 13, cancelable: true }),
  );
}

export function refuse(request: TestRequest, status: number, problem: object = {}) {
  request.flush({ status, ...problem }, { status, statusText: 'Refused' });
}

function textOf(element: HTMLElement) {
  return element.innerText.replace(/\s+/g, ' ').trim();
}

function fieldNamed(label: string) {
  return [...document.querySelectorAll<HTMLInputElement>('input, select, textarea')].find(
    (control) => (control.ariaLabel ?? control.labels?.[0]?.textContent.trim()) === label,
  );
}
