import { provideAppInitializer } from '@angular/core';
import type { Routes } from '@angular/router';
import { permissionGuard } from '@lemonmart/auth';
import { Store, StoreFrame } from '@lemonmart/store-ui';
import { beforeSignOut, type Widgets } from '@lemonmart/ui/host';
import { TillScreen } from './screen/till-screen';
import { OfflinePage, whileOffline } from './till/offline-page';
import { signOutWarning } from './till/sign-out-warning';
import { TILL_SERVICES } from './till/till-services';
import { startTill } from './till/till-sync';

export const routes: Routes = [
  {
    path: '',
    component: StoreFrame,
    providers: [Store, TILL_SERVICES, provideAppInitializer(() => beforeSignOut(signOutWarning()))],
    resolve: { started: startTill },
    children: [
      { path: '', title: 'Till', component: TillScreen },
      { path: '**', title: 'Offline', canMatch: [whileOffline], component: OfflinePage },
      {
        path: 'receipts',
        title: 'My receipts',
        loadComponent: () => import('./receipts/own-receipts').then((m) => m.OwnReceipts),
      },
      {
        path: 'receipts/:id',
        title: 'Receipt',
        loadComponent: () => import('./receipts/own-receipt').then((m) => m.OwnReceipt),
      },
      {
        path: 'review',
        title: 'Refused sales',
        canMatch: [permissionGuard('sales:override')],
        loadComponent: () => import('./review/refused-sales').then((m) => m.RefusedSales),
      },
    ],
  },
];

export const widgets: Widgets = {
  'refused-sales': () => import('./review/refused-notice').then((m) => m.RefusedNotice),
};
