import { inject, Injector, Service } from '@angular/core';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import type { IdentityProvider } from './identity-provider';
import { loadInMemory } from './in-memory/load-in-memory';

/** Fetches the code of the provider that the config names, and of no other. */
@Service()
export class ProviderLoader {
  readonly #config = inject(AUTH_SETTINGS).auth;
  readonly #page = inject(BrowserPage);
  readonly #injector = inject(Injector);
  #loading: Promise<IdentityProvider> | undefined;

  load(): Promise<IdentityProvider> {
    return (this.#loading ??= this.#create().catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    }));
  }

  async #create(): Promise<IdentityProvider> {
    const config = this.#config;
    if (config.storage === 'server') {
      const { ServerProvider } = await import(
        /* webpackChunkName: "server-tokens" */ '../server-tokens/server-provider'
      );
      return this.#injector.get(ServerProvider);
    }
    switch (config.provider) {
      case 'oidc':
        return new (await import('./oidc/oidc-provider')).OidcProvider(config, this.#page);
      case 'custom':
        return new (await import('./custom/custom-provider')).CustomProvider(config, this.#page);
      case 'firebase':
        return new (await import('./firebase/firebase-provider')).FirebaseProvider(config);
      case 'in-memory':
        return loadInMemory();
    }
  }
}
