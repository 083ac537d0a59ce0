import type { Routes } from '@angular/router';

/** The pages of signing in and out. They need no sign-in themselves. */
export const authRoutes: Routes = [
  { path: 'auth', loadChildren: async () => (await import('./pages/page-routes')).pageRoutes },
];
