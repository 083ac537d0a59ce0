import { checkDocument, DocumentError } from '#contracts/documents';
import {
  checkHostHoldsTokens,
  SHELL_CONFIG_FILE,
  shellConfigSchema,
} from '#contracts/shell-config';
import { issuerOf, outsideProvider } from '#server/identity';
import { frameConfigFaults } from '#server/core';
import type { ServerSettings } from '#server/core';
import { readJson, settingsFrom } from '../settings/public-api.ts';
import type { SettingsFlags, Variables } from '../settings/public-api.ts';
import { checkFrames } from './check-frames.ts';
import { checkProvider, checkPublicUrl } from './check-provider.ts';
import { checkToken, describeUnverified } from './check-token.ts';
import { fault, note, ok } from './findings.ts';
import type { Finding } from './findings.ts';

/** Checks the settings, then the provider that they name, a token if there is one, and frames. */
export async function diagnose(
  variables: Variables,
  flags: SettingsFlags,
  token?: string,
): Promise<Finding[]> {
  const { config = '' } = flags;
  const isStatic = config.endsWith(SHELL_CONFIG_FILE);
  let settings: ServerSettings;
  try {
    settings = isStatic
      ? staticHostSettings(variables, flags, config)
      : settingsFrom(variables, flags);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return error.message.split('\n').map((message) => fault('Config', message));
  }
  return [...(await checkSignIn(settings, token)), ...(await checkFrames(settings, isStatic))];
}

async function checkSignIn(settings: ServerSettings, token?: string): Promise<Finding[]> {
  const { auth } = settings;
  const defined = Object.keys(settings.permissions);
  const findings = [ok('Config', `The provider is "${auth.provider}".`), checkPublicUrl(settings)];
  if (auth.provider === 'built-in') {
    const source = { from: 'access-token', claims: ['roles'] } as const;
    return [
      ...findings,
      note('Provider', `The server itself serves it, at ${issuerOf(settings)}.`),
      ...describeUnverified(token ?? '', source, defined),
    ];
  }

  let provider;
  try {
    provider = outsideProvider(auth, settings);
  } catch (error) {
    return [...findings, fault('Config', (error as Error).message)];
  }
  return [
    ...findings,
    ...(await checkProvider(auth, settings)),
    ...(token === undefined ? [] : await checkToken(provider, token, defined)),
  ];
}

/** A shell on a static host has no server config, and its own file names the provider. */
function staticHostSettings(
  variables: Variables,
  flags: SettingsFlags,
  file: string,
): ServerSettings {
  const { auth, permissions, frameOrigin, frames, links } = checkDocument(
    shellConfigSchema,
    readJson(file),
    file,
  );
  checkHostHoldsTokens({ auth }, file);
  if (auth.provider === 'in-memory') {
    throw new DocumentError(file, ['"in-memory" is for development: a production shell lacks it.']);
  }
  const base = settingsFrom(
    { ...variables, LEMONMART_CONFIG: '' },
    { ...flags, config: undefined },
  );
  const settings = {
    ...base,
    auth,
    permissions,
    shell: { ...base.shell, frameOrigin, frames, links },
  };
  const faults = frameConfigFaults(settings);
  if (faults.length > 0) throw new DocumentError(file, faults);
  return settings;
}
