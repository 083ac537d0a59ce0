import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import type { Routes } from '@angular/router';
import { unsavedChangesGuard } from '@lemonmart/auth';
import { resolveStore, Store, StoreFrame } from '@lemonmart/store-ui';
import { Home } from './home/home';

export const routes: Routes = [
  {
    path: '',
    component: StoreFrame,
    providers: [
      Store,
      { provide: MAT_FORM_FIELD_DEFAULT_OPTIONS, useValue: { appearance: 'outline' } },
    ],
    resolve: { store: resolveStore },
    children: [
      { path: '', pathMatch: 'full', title: 'Overview', component: Home },
      {
        path: 'receipts',
        children: [
          {
            path: '',
            title: 'Receipts',
            loadComponent: () => import('./receipts/receipt-list').then((m) => m.ReceiptList),
          },
          {
            path: ':id',
            title: 'Receipt',
            loadComponent: () => import('./receipts/receipt-detail').then((m) => m.ReceiptDetail),
          },
        ],
      },
      {
        path: 'tills',
        title: 'Till closings',
        loadComponent: () => import('./tills/till-list').then((m) => m.TillList),
      },
      {
        path: 'users',
        loadChildren: () => import('./users/user-routes').then((m) => m.userRoutes),
      },
      {
        path: 'settings',
        title: 'Store settings',
        canDeactivate: [unsavedChangesGuard],
        loadComponent: () => import('./settings/settings-page').then((m) => m.SettingsPage),
      },
      {
        path: 'audit',
        title: 'Audit log',
        loadComponent: () => import('./audit/audit-log').then((m) => m.AuditLog),
      },
    ],
  },
];
