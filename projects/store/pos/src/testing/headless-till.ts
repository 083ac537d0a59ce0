import '@angular/compiler';
import {
  HttpErrorResponse,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import type { HttpRequest } from '@angular/common/http';
import {
  createEnvironmentInjector,
  ErrorHandler,
  Injector,
  NgZone,
  runInInjectionContext,
  signal,
  ɵChangeDetectionScheduler,
  ɵINJECTOR_SCOPE,
  ɵNoopNgZone,
} from '@angular/core';
import type { EnvironmentInjector } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@lemonmart/store-ui';
import { Refunds } from '@lemonmart/store-ui/dialogs';
import { Confirmation, Toasts } from '@lemonmart/ui';
import type { Question } from '@lemonmart/ui';
import { defer } from 'rxjs';
import { Basket } from '../basket/basket';
import { Discards } from '../basket/discards';
import { DiscountApproval } from '../basket/discount-approval';
import { Checkout } from '../checkout/checkout';
import { KeyRepeats } from '../checkout/key-repeats';
import { PaymentForm } from '../checkout/payment-form';
import { TillDialogs } from '../dialogs/till-dialogs';
import { Outbox } from '../outbox/outbox';
import { ItemEntry } from '../screen/item-entry';
import { TillCommands } from '../screen/till-commands';
import { DiskCopies } from '../storage/disk-copies';
import { TillDatabase } from '../storage/till-database';
import { Drawer } from '../till/drawer';
import { signOutWarning } from '../till/sign-out-warning';
import { TILL_SERVICES } from '../till/till-services';
import { TillSync } from '../till/till-sync';

/** What stands in for the browser and the person at it. */
export interface Surroundings {
  readonly role: 'cashier' | 'manager';
  readonly disk: Map<string, Map<unknown, unknown>>;
  send(method: string, url: string, body: unknown): Promise<{ status: number; body?: unknown }>;
  confirm(question: Question): boolean;
  openDialog(name: string, data: unknown): Promise<boolean>;
}

/** Starts the till's own services in Node, as a page load does. Nothing is drawn. */
export function startHeadlessTill({ role, disk, send, confirm, openDialog }: Surroundings) {
  const overNetwork = ({ method, urlWithParams, body }: HttpRequest<unknown>) =>
    defer(async () => {
      const reply = await send(method, urlWithParams, body);
      if (reply.status >= 200 && reply.status < 300) return new HttpResponse(reply);
      throw new HttpErrorResponse({ status: reply.status, error: reply.body });
    });
  const auth = {
    user: signal({ id: role, name: `Demo ${role}` }),
    status: signal('signed-in'),
    can: () => role === 'manager',
  };
  const injector = createEnvironmentInjector(
    [
      { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
      { provide: ɵChangeDetectionScheduler, useValue: { notify: () => undefined } },
      { provide: NgZone, useValue: new ɵNoopNgZone() },
      ErrorHandler,
      provideHttpClient(withInterceptors([overNetwork])),
      Store,
      TILL_SERVICES,
      DiscountApproval,
      ItemEntry,
      KeyRepeats,
      Refunds,
      TillCommands,
      { provide: AuthService, useValue: auth },
      { provide: Confirmation, useValue: { ask: async (question: Question) => confirm(question) } },
      { provide: DiskCopies, useValue: copiesOn(disk) },
      { provide: TillDatabase, useValue: { name: 'till', open: async () => databaseOn(disk) } },
      { provide: TillDialogs, useValue: { anyOpen: () => false, open: openDialog } },
      { provide: Toasts, useValue: { show: () => undefined } },
    ],
    Injector.NULL as EnvironmentInjector,
  );
  return {
    basket: injector.get(Basket),
    checkout: injector.get(Checkout),
    commands: injector.get(TillCommands),
    discards: injector.get(Discards),
    drawer: injector.get(Drawer),
    entry: injector.get(ItemEntry),
    outbox: injector.get(Outbox),
    refunds: injector.get(Refunds),
    signOutWarning: runInInjectionContext(injector, signOutWarning),
    sync: injector.get(TillSync),
    openPayment: () => runInInjectionContext(injector, () => new PaymentForm()),
    stop: () => injector.destroy(),
  };
}

function copiesOn(disk: Surroundings['disk']) {
  const db = databaseOn(disk);
  return {
    read: (key: string) => db.get('copies', key),
    write: async (key: string, copy: unknown) => db.transaction('copies').store.put(copy, key),
  };
}

/** The few calls of `idb` that the till makes. */
function databaseOn(disk: Surroundings['disk']) {
  const rowsOf = (name: string) => disk.get(name) ?? disk.set(name, new Map()).get(name)!;
  return {
    get: async (name: string, key: string) => rowsOf(name).get(key),
    getAll: async (name: string) => [...rowsOf(name).values()],
    transaction(name: string) {
      const rows = rowsOf(name);
      const put = (row: unknown, key: unknown = rows.size) => rows.set(key, structuredClone(row));
      const store = { put, add: put, delete: rows.delete.bind(rows), clear: rows.clear.bind(rows) };
      return { store, done: Promise.resolve() };
    },
  };
}
