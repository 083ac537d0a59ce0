import { inject } from '@angular/core';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import type { Routes } from '@angular/router';
import { AuthService } from '@lemonmart/auth';

/** The manifest says which permission opens each page, and the shell holds users to it. */
export const routes: Routes = [
  {
    path: '',
    providers: [{ provide: MAT_FORM_FIELD_DEFAULT_OPTIONS, useValue: { appearance: 'outline' } }],
    children: [
      { path: '', pathMatch: 'full', redirectTo: firstOpenPage },
      {
        path: 'users',
        loadChildren: () => import('./users/user-routes').then((m) => m.userRoutes),
      },
      {
        path: 'audit',
        title: 'Audit log',
        loadComponent: () => import('./audit/audit-log').then((m) => m.AuditLog),
      },
      {
        path: 'releases',
        title: 'Releases',
        children: [
          {
            path: '',
            loadComponent: () => import('./releases/remote-list').then((m) => m.RemoteList),
          },
          {
            path: ':name',
            loadComponent: () => import('./releases/remote-releases').then((m) => m.RemoteReleases),
          },
        ],
      },
    ],
  },
];

function firstOpenPage(): string {
  const auth = inject(AuthService);
  if (auth.can('users:read')) return 'users';
  return auth.can('audit:read') ? 'audit' : 'releases';
}
