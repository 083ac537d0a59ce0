import { PlatformLocation } from '@angular/common';
import { provideHttpClient, ɵHTTP_ROOT_INTERCEPTOR_FNS } from '@angular/common/http';
import { ApplicationConfig, Injector, provideAppInitializer } from '@angular/core';
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import { apiUrlsOf } from '#contracts/identity';
import type { ShellConfig } from '#contracts/shell-config';
import { CONFIRM_SIGN_OUT, provideShellAuth } from './auth/public-api';
import { SHELL_CONFIG } from './config/shell-config';
import { SignOutWarnings } from './layout/sign-out-warnings';
import { provideOffline } from './offline/provide-offline';
import { apiInterceptor } from './remotes/remote-requests';
import { ShellLocation } from './remotes/shell-location';
import { keepLinksOnPage } from './routing/fragment-links';
import { provideShellRouter } from './routing/provide-shell-router';

export function appConfig(config: ShellConfig): ApplicationConfig {
  return {
    providers: [
      { provide: SHELL_CONFIG, useValue: config },
      { provide: PROFILE_LEVEL, useValue: config.profileLevel ?? null },
      provideShellAuth({ ...config, apiUrls: apiUrlsOf(config) }),
      provideHttpClient(),
      // Unlike withInterceptors(), this also reaches an HttpClient that a remote provides for itself.
      { provide: ɵHTTP_ROOT_INTERCEPTOR_FNS, useValue: apiInterceptor, multi: true },
      {
        provide: CONFIRM_SIGN_OUT,
        // Looked up late, as the warnings need the AuthService that needs this.
        useFactory: (injector: Injector) => () => injector.get(SignOutWarnings).confirm(),
        deps: [Injector],
      },
      provideShellRouter(),
      { provide: PlatformLocation, useFactory: () => new ShellLocation() },
      provideAppInitializer(keepLinksOnPage),
      provideOffline(),
    ],
  };
}
