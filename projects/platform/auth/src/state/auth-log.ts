import { InjectionToken, type Provider } from '@angular/core';

/** Takes one sentence on why signing in did what it did. None holds a token. */
export type AuthLog = (message: string) => void;

/** Silent unless `provideAuthLog` or the shell's `auth.debug` setting turns it on. */
export const AUTH_LOG = new InjectionToken<AuthLog>('AUTH_LOG', {
  factory: () => () => undefined,
});

/** Writes to the console. */
export const consoleAuthLog: AuthLog = (message) => console.info(`[auth] ${message}`);

/** Turns the log on, for a host or a test: `providers: [provideAuthLog()]`. */
export function provideAuthLog(log: AuthLog = consoleAuthLog): Provider {
  return { provide: AUTH_LOG, useValue: log };
}
