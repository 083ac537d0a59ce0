import { inject } from '@angular/core';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import { type Route, Router, type Routes } from '@angular/router';
import { unsavedChangesGuard } from '@lemonmart/auth';
import { resolveStore, Store, StoreFrame } from '@lemonmart/store-ui';
import { Home } from './home/home';

/** Users and the audit log were once here, and bookmarks still say so. */
const movedToAdmin: Route = {
  matcher: (url) => (['users', 'audit'].includes(url[0]?.path ?? '') ? { consumed: url } : null),
  redirectTo: ({ url, queryParams, fragment }) =>
    inject(Router).createUrlTree(['/admin', ...url.map(({ path }) => path)], {
      queryParams,
      fragment: fragment ?? undefined,
    }),
};

export const routes: Routes = [
  movedToAdmin,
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
        path: 'reports',
        title: 'Reports',
        loadComponent: () => import('./reports/reports-page').then((m) => m.ReportsPage),
      },
      {
        path: 'pin',
        title: 'Approval PIN',
        loadComponent: () => import('./settings/approval-pin').then((m) => m.ApprovalPin),
      },
      {
        path: 'settings',
        title: 'Store settings',
        canDeactivate: [unsavedChangesGuard],
        loadComponent: () => import('./settings/settings-page').then((m) => m.SettingsPage),
      },
    ],
  },
];
