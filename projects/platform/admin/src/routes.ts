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
    ],
  },
];

function firstOpenPage(): string {
  const auth = inject(AuthService);
  if (auth.can('users:read')) return 'users';
  return auth.can('audit:read') ? 'audit' : 'releases';
}
