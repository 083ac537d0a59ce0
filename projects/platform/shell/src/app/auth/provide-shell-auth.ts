import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import { AUTH_BACKEND, AUTH_LOG, type AuthLog, consoleAuthLog } from '@lemonmart/auth';
import { checkHostHoldsTokens } from '#contracts/shell-config';
import { afterFirstScreen } from '../config/after-first-screen';
import { AUTH_SETTINGS, type AuthSettings } from './auth-settings';
import { withDeadline } from '../config/deadline';
import { BrowserPage } from './browser-page';
import { IdleWatch } from './flows/idle-watch';
import { BearerAuthorizer, RequestAuthorizer } from './http/request-authorizer';
import { ProviderLoader } from './providers/provider-loader';
import { ProxyAuthorizer } from './server-tokens/proxy-authorizer';
import { SessionWatch } from './server-tokens/session-watch';
import { CurrentSession } from './session/current-session';
import { Renewal } from './session/renewal';
import { RenewalTimer } from './session/renewal-timer';
import { isUsable } from './session/session';
import { SessionStore } from './session/session-store';
import { TabSync } from './session/tab-sync';
import { ShellAuthBackend } from './shell-auth-backend';

const RESTORE_WAIT_MS = 3000;

/** Puts the configured provider behind `AuthService`, and restores the sign-in. */
export function provideShellAuth(settings: AuthSettings): EnvironmentProviders {
  checkHostHoldsTokens(settings);
  return makeEnvironmentProviders([
    { provide: AUTH_SETTINGS, useValue: settings },
    {
      provide: SessionStore,
      useFactory: () => new SessionStore(settings.auth, inject(BrowserPage).namespace),
    },
    settings.auth.storage === 'server'
      ? [{ provide: RequestAuthorizer, useClass: ProxyAuthorizer }, SessionWatch]
      : { provide: RequestAuthorizer, useClass: BearerAuthorizer },
    { provide: AUTH_BACKEND, useExisting: ShellAuthBackend },
    { provide: AUTH_LOG, useFactory: debugLog },
    provideEnvironmentInitializer(() => void restore()),
  ]);
}

/** One browser can turn the log on for itself, where the config leaves it off. */
function debugLog(): AuthLog {
  const isOn = inject(AUTH_SETTINGS).auth.debug || inject(SessionStore).browser.get('debug');
  return isOn ? consoleAuthLog : () => undefined;
}

async function restore(): Promise<void> {
  const current = inject(CurrentSession);
  const renewal = inject(Renewal);
  const log = inject(AUTH_LOG);
  const providers = inject(ProviderLoader);
  inject(TabSync).syncFromStorage();
  inject(RenewalTimer);
  inject(IdleWatch);
  inject(RequestAuthorizer);
  const watch = inject(SessionWatch, { optional: true });
  // Fetched soon, while the network and this release's files are known to be there.
  const due = current.live ? afterFirstScreen() : Promise.resolve();
  due.then(() => providers.load()).catch(() => undefined);

  const session = current.live;
  log(
    session
      ? 'Restored the stored sign-in.'
      : 'No sign-in to restore: none is stored, or it predates a sign-out or another provider.',
  );
  // Yesterday's sign-in may be over, and then none of its screens should show. But a provider that
  // is down must not hold the page up.
  const isStale = session && !isUsable(session, Date.now());
  const asking = isStale ? renewal.renew('the stored token has expired') : watch?.check();
  if (asking) await withDeadline(asking, RESTORE_WAIT_MS, () => undefined).catch(() => undefined);
  current.finishRestoring();
}
