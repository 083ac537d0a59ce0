import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig } from '@angular/core';
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import type { ShellConfig } from '#contracts/shell-config';
import { provideShellAuth, tokenInterceptor } from './auth/public-api';
import { SHELL_CONFIG } from './config/shell-config';
import { provideShellRouter } from './routing/provide-shell-router';

export function appConfig(config: ShellConfig): ApplicationConfig {
  return {
    providers: [
      { provide: SHELL_CONFIG, useValue: config },
      { provide: PROFILE_LEVEL, useValue: config.profileLevel ?? null },
      provideShellAuth(config),
      provideHttpClient(withInterceptors([tokenInterceptor])),
      provideShellRouter(),
    ],
  };
}
