import { Routes } from '@angular/router';
import { NO_ACCESS_URL, signedInGuard } from '@lemonmart/auth';
import { authRoutes } from '../auth/public-api';
import { FAILED_URL } from './navigation-failure';
import { FailedPage } from '../pages/failed-page';
import { NoAccessPage } from '../pages/no-access-page';
import { NotFoundPage } from '../pages/not-found-page';
import { PROFILE_LINK } from '../remotes/destinations';
import { findRemoteGuard, landingGuard } from './directory-guards';

/** The shell's own pages. The remotes' routes are put in front of these as their manifests arrive. */
export const shellRoutes: Routes = [
  ...authRoutes,
  // Not lazy, and open to all: it must show when nothing more can be loaded.
  { path: FAILED_URL.slice(1), title: 'Not available', component: FailedPage },
  {
    path: '',
    canActivate: [signedInGuard],
    runGuardsAndResolvers: 'always',
    children: [
      { path: '', pathMatch: 'full', canActivate: [landingGuard], children: [] },
      {
        path: PROFILE_LINK.slice(1),
        loadChildren: () => import('../profile/routes').then((m) => m.routes),
      },
      {
        path: 'status',
        title: 'Status',
        loadComponent: () => import('../status/status-page').then((m) => m.StatusPage),
      },
      { path: NO_ACCESS_URL.slice(1), title: 'No access', component: NoAccessPage },
      {
        path: '**',
        title: 'Page not found',
        canActivate: [findRemoteGuard],
        runGuardsAndResolvers: 'always',
        component: NotFoundPage,
      },
    ],
  },
];
