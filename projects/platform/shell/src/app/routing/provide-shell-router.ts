import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
} from '@angular/core';
import {
  provideRouter,
  TitleStrategy,
  withComponentInputBinding,
  withErrorBoundaries,
  withInMemoryScrolling,
  withNavigationErrorHandler,
} from '@angular/router';
import { CrashedScreen } from '../pages/crashed-screen';
import { fetchFirstRemote } from '../remotes/fetch-first-remote';
import { watchRemotes } from '../remotes/watch-remotes';
import { BrandTitleStrategy } from './brand-title-strategy';
import { followRoles } from './follow-roles';
import { NavigationFailure } from './navigation-failure';
import { shellRoutes } from './shell-routes';

/** The router, with the remotes mounted and every failure of theirs kept to their own route. */
export function provideShellRouter(): EnvironmentProviders {
  return makeEnvironmentProviders([
    provideRouter(
      shellRoutes,
      withComponentInputBinding(),
      withInMemoryScrolling({ anchorScrolling: 'enabled' }),
      withNavigationErrorHandler((error) => inject(NavigationFailure).handle(error)),
      withErrorBoundaries({ defaultErrorComponent: CrashedScreen }),
    ),
    { provide: TitleStrategy, useExisting: BrandTitleStrategy },
    provideAppInitializer(fetchFirstRemote),
    provideAppInitializer(watchRemotes),
    provideAppInitializer(followRoles),
  ]);
}
