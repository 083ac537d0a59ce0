import { type EnvironmentProviders, inject, Injector, provideAppInitializer } from '@angular/core';

/** Lets remotes opt in to loading with the server gone. The first screen waits for none of it. */
export function provideOffline(): EnvironmentProviders {
  return provideAppInitializer(() => {
    const injector = inject(Injector);
    import(/* webpackChunkName: "offline" */ './watch-offline').then(
      (m) => m.watchOffline(injector),
      console.warn,
    );
  });
}
