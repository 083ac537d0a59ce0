import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { provideRouter, Router, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideTestAuth, type TestAuthOptions } from '@lemonmart/auth/testing';
import { TEST_SETTINGS } from '@lemonmart/store-ui';
import { Toasts } from '@lemonmart/ui';
import { configure, fireEvent, screen } from '@testing-library/dom';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { routes } from '../routes';
import { FakeApi } from './fake-api';

jasmine.DEFAULT_TIMEOUT_INTERVAL = 60_000;
configure({ asyncUtilTimeout: 20_000 });

/** Mounts the remote's routes as the shell does, with a manager signed in, and goes to one. */
export async function openScreen(
  path: string,
  replies: Record<string, unknown>,
  auth: TestAuthOptions = {},
) {
  localStorage.clear();
  const api = new FakeApi({ 'GET /store': TEST_SETTINGS, ...replies });
  TestBed.configureTestingModule({
    providers: [
      provideRouter([{ path: 'manager', children: routes }], withComponentInputBinding()),
      provideLocationMocks(),
      provideHttpClient(withInterceptors([api.interceptor])),
      provideTestAuth({ roles: ['manager'], permissions: ROLE_PERMISSIONS, ...auth }),
      { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
    ],
  });
  await RouterTestingHarness.create(`/manager${path}`);
  await settle();
  return api;
}

export async function settle() {
  await new Promise((resolve) => setTimeout(resolve));
  await TestBed.inject(ApplicationRef).whenStable();
}

export const currentUrl = () => TestBed.inject(Router).url;
export const toasts = () =>
  TestBed.inject(Toasts)
    .current()
    .map(({ message }) => message);
export const textOf = (element: Element = document.body) =>
  element.textContent!.replace(/\s+/g, ' ').trim();

/** A table's rows below its head, each as the texts of its cells. */
export function rowsOf(name: string) {
  const { rows } = screen.getByRole<HTMLTableElement>('table', { name });
  return [...rows].slice(1).map((row) => [...row.cells].map(textOf));
}

export async function click(name: string | RegExp, role = 'button', index = 0) {
  screen.getAllByRole(role, { name })[index]!.click();
  await settle();
}

/** Types into a field or chooses in a select, and leaves it. */
export async function fill(label: string, value: string, index = 0) {
  const control = screen.getAllByLabelText(label, { selector: 'input, select, textarea' })[index]!;
  fireEvent.input(control, { target: { value } });
  fireEvent.change(control);
  if (control.matches('[type=search]')) fireEvent.keyDown(control, { key: 'Enter' });
  fireEvent.blur(control);
  await settle();
}
