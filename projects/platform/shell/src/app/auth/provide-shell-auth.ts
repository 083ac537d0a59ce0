import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import { AUTH_BACKEND } from '@lemonmart/auth';
import { AUTH_SETTINGS, type AuthSettings } from './auth-settings';
import { withDeadline } from './deadline';
import { IdleWatch } from './flows/idle-watch';
import { ProviderLoader } from './providers/provider-loader';
import { CurrentSession } from './session/current-session';
import { Renewal } from './session/renewal';
import { RenewalTimer } from './session/renewal-timer';
import { isUsable } from './session/session';
import { TabSync } from './session/tab-sync';
import { ShellAuthBackend } from './shell-auth-backend';

const RESTORE_WAIT_MS = 3000;

/** Puts the configured provider behind `AuthService`, and restores the sign-in. */
export function provideShellAuth(settings: AuthSettings): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: AUTH_SETTINGS, useValue: settings },
    { provide: AUTH_BACKEND, useExisting: ShellAuthBackend },
    provideEnvironmentInitializer(() => void restore()),
  ]);
}

async function restore(): Promise<void> {
  const current = inject(CurrentSession);
  const renewal = inject(Renewal);
  const providers = inject(ProviderLoader);
  inject(TabSync).syncFromStorage();
  inject(RenewalTimer);
  inject(IdleWatch);
  // Fetched now, while the network and this release's files are known to be there.
  providers.load().catch(() => undefined);

  const session = current.live;
  if (session && !isUsable(session, Date.now())) {
    // Yesterday's sign-in may be over, and then none of its screens should show. But a provider
    // that is down must not hold the page up.
    await withDeadline(renewal.renew(), RESTORE_WAIT_MS, () => undefined).catch(() => undefined);
  }
  current.finishRestoring();
}
