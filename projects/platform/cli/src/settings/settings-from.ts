import { join, resolve } from 'node:path';
import { DocumentError } from '#contracts/documents';
import { originSchema } from '#contracts/shell-config';
import { DEFAULT_LIFETIMES, frameConfigFaults } from '#server/core';
import type { Lifetimes, Plugin, ServerSettings } from '#server/core';
import { PACKAGE_ROOT } from '../package-root.ts';
import { Environment, wholeNumber } from './environment.ts';
import type { Variables } from './environment.ts';
import { readConfig } from './read-config.ts';

const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'];

/** What a command's flags may say. Each wins over its variable. */
export interface SettingsFlags {
  readonly port?: number | string | undefined;
  readonly data?: string | undefined;
  readonly config?: string | undefined;
  readonly publicUrl?: string | undefined;
  readonly demo?: boolean | undefined;
  /** No flag: the program adds the plug-ins that it was started with. */
  readonly installed?: readonly Plugin[];
}

export interface CommandSettings extends ServerSettings {
  /** 0 asks for any free port. Pick one and ask again with it, as `publicUrl` may hold it. */
  readonly port: number;
}

/** @throws DocumentError, which names the variable or the config key that is wrong. */
export function settingsFrom(variables: Variables, flags: SettingsFlags = {}): CommandSettings {
  const env = new Environment(variables);
  const portName = flags.port === undefined ? 'PORT' : '--port';
  const port = wholeNumber(portName, String(flags.port ?? env.text('PORT') ?? 4200), 0, 65_535);
  const demo = flags.demo ?? false;
  const configFile = flags.config ?? env.text('LEMONMART_CONFIG');
  const config = readConfig(configFile, env, flags.installed ?? []);
  const publicUrl = publicUrlFrom(env, flags, port);
  const faults = frameConfigFaults({ ...config, publicUrl });
  if (configFile && faults.length > 0) throw new DocumentError(configFile, faults);
  return {
    ...config,
    port,
    publicUrl,
    dataFolder: resolve(flags.data ?? env.text('LEMONMART_DATA') ?? '.data'),
    databaseUrl: env.postgresUrl('DATABASE_URL'),
    databaseTimeoutSeconds: env.seconds('LEMONMART_DATABASE_TIMEOUT_SECONDS', 3600),
    appsFolder: resolve(env.text('LEMONMART_APPS') ?? join(PACKAGE_ROOT, 'dist')),
    demo,
    logLevel: env.choice('LEMONMART_LOG_LEVEL', LOG_LEVELS) ?? (demo ? 'warn' : 'info'),
    trustProxy: env.addresses('LEMONMART_TRUST_PROXY'),
    rateLimit: env.count('LEMONMART_RATE_LIMIT'),
    metricsToken: env.text('LEMONMART_METRICS_TOKEN'),
    lifetimes: lifetimesFrom(env),
    encryptionKey: env.text('LEMONMART_ENCRYPTION_KEY'),
    keyFile: env.text('LEMONMART_KEY_FILE'),
  };
}

function publicUrlFrom(env: Environment, flags: SettingsFlags, port: number): string {
  const url = flags.publicUrl ?? env.text('LEMONMART_PUBLIC_URL') ?? `http://localhost:${port}`;
  if (originSchema.safeParse(url).success) return new URL(url).origin;
  throw new DocumentError(flags.publicUrl === undefined ? 'LEMONMART_PUBLIC_URL' : '--public-url', [
    `"${url}" is not an origin such as "https://portal.example.com", with no path.`,
  ]);
}

function lifetimesFrom(env: Environment): Lifetimes {
  const usual = DEFAULT_LIFETIMES;
  return {
    accessToken: env.seconds('LEMONMART_ACCESS_TOKEN_SECONDS') ?? usual.accessToken,
    signIn: env.seconds('LEMONMART_SIGN_IN_SECONDS') ?? usual.signIn,
    signInPage: env.seconds('LEMONMART_SIGN_IN_PAGE_SECONDS') ?? usual.signInPage,
    passwordLink: env.seconds('LEMONMART_PASSWORD_LINK_SECONDS') ?? usual.passwordLink,
  };
}
