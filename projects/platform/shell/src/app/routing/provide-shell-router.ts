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
  withRouterConfig,
} from '@angular/router';
import { ɵSLOTS } from '@lemonmart/ui/host';
import { CrashedScreen } from '../pages/crashed-screen';
import { LOADER_FOR } from '../remotes/loaders/loader';
import { loaderFor } from '../remotes/loaders/loader-for';
import { fetchFirstRemote, watchRemotes } from '../remotes/watch-remotes';
import { Slots } from '../widgets/slots';
import { BrandTitleStrategy } from '../config/brand-title-strategy';
import { NavigationFailure } from './navigation-failure';
import { followRoles } from '../remotes/reopen';
import { shellRoutes } from './shell-routes';

/** The router, with the remotes mounted and every failure of theirs kept to their own route. */
export function provideShellRouter(): EnvironmentProviders {
  return makeEnvironmentProviders([
    provideRouter(
      shellRoutes(),
      // A refused Back must not overwrite the entry that it was going to.
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
      withComponentInputBinding(),
      withInMemoryScrolling({ anchorScrolling: 'enabled' }),
      withNavigationErrorHandler((error) => inject(NavigationFailure).handle(error)),
      withErrorBoundaries({
        defaultErrorComponent: CrashedScreen,
        onError: (error) => inject(NavigationFailure).record(error),
      }),
    ),
    { provide: TitleStrategy, useExisting: BrandTitleStrategy },
    { provide: LOADER_FOR, useValue: loaderFor },
    { provide: ɵSLOTS, useExisting: Slots },
    provideAppInitializer(fetchFirstRemote),
    provideAppInitializer(watchRemotes),
    provideAppInitializer(followRoles),
  ]);
}
