import { type EnvironmentProviders, inject, Injector, provideAppInitializer } from '@angular/core';
import { afterFirstScreen } from '../config/after-first-screen';

/** Lets remotes opt in to loading with the server gone. The first screen waits for none of it. */
export function provideOffline(): EnvironmentProviders {
  return provideAppInitializer(() => {
    const injector = inject(Injector);
    const drawn = afterFirstScreen();
    import(/* webpackChunkName: "offline" */ './watch-offline').then(
      (m) => m.watchOffline(injector, drawn),
      console.warn,
    );
  });
}
