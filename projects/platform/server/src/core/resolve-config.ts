import { ANYONE_SIGNED_IN, mergeTables } from '#contracts/access';
import { checkDocument, DocumentError, suggest } from '#contracts/documents';
import { strictestOf } from '#contracts/identity';
import type { Plugin } from './plugin.ts';
import { serverConfigSchema } from './server-config.ts';
import type { ClientConfig, ServerConfig, ServerConfigInput } from './server-config.ts';

/** The settings that follow from the config file, and from the plug-ins that it turns on. */
export interface ConfigSettings extends Pick<
  ServerConfig,
  'auth' | 'verify' | 'permissions' | 'stepUp'
> {
  /** The keys of `auth` that browsers must not see. They are taken out of it. */
  readonly client: ClientConfig;
  readonly plugins: readonly Plugin[];
  /** Installed, and left out by the config. */
  readonly disabledPlugins: readonly Plugin[];
  /** The other keys, for `/shell.config.json`. `apiUrls` are those beside the API's own. */
  readonly shell: Omit<
    ServerConfig,
    '$schema' | 'auth' | 'verify' | 'permissions' | 'stepUp' | 'plugins'
  >;
}

/**
 * @param source Names the file in errors.
 * @throws DocumentError
 */
export function resolveConfig(
  json: unknown,
  installed: readonly Plugin[],
  source: string,
): ConfigSettings {
  const names = installed.map(({ name }) => name);
  const { plugins: wanted = names } = checkDocument(serverConfigSchema, json, source);
  const faults = wanted
    .filter((name) => !names.includes(name))
    .map((name) => `"plugins" names "${name}", which is not installed.${suggest(name, names)}`);
  if (faults.length > 0) throw new DocumentError(source, faults);

  const plugins = installed.filter(({ name }) => wanted.includes(name));
  const layers = [...plugins.map(({ defaults }) => defaults), json as ServerConfigInput];
  const merged = layers.reduce((below, above) => ({
    ...below,
    ...above,
    // An accent was chosen to go with its colour, and not with the one that replaces it.
    brand: {
      ...below.brand,
      ...(above.brand?.color && { accentColor: undefined }),
      ...above.brand,
    },
  }));
  const { auth, verify, permissions, stepUp, ...shell } = checkDocument(
    serverConfigSchema,
    merged,
    source,
  );
  delete shell.$schema;
  delete shell.plugins;
  const table = mergeTables([...plugins.map(({ roles }) => roles), permissions]);
  checkFactorRoles(auth, Object.keys(table), source);
  checkStepUp({ auth, stepUp }, source);
  return {
    ...splitOffClient(auth),
    verify,
    stepUp,
    shell,
    plugins,
    disabledPlugins: installed.filter((plugin) => !plugins.includes(plugin)),
    permissions: table,
  };
}

/** A misspelt role would ask nobody for a second factor, and nothing would show it. */
function checkFactorRoles(auth: ServerConfig['auth'], roles: string[], source: string): void {
  if (auth.provider !== 'built-in') return;
  const faults = auth.secondFactor.requiredRoles
    .filter((role) => role !== ANYONE_SIGNED_IN && !roles.includes(role))
    .map(
      (role) =>
        `"auth.secondFactor.requiredRoles" names "${role}", which neither "permissions" nor a plug-in has.${suggest(role, roles)}`,
    );
  if (faults.length > 0) throw new DocumentError(source, faults);
}

function splitOffClient(given: ServerConfig['auth']): Pick<ConfigSettings, 'auth' | 'client'> {
  if (given.provider !== 'oidc') return { auth: given, client: {} };
  const { clientSecret, clientAuthMethod, idTokenHint, ...auth } = given;
  return { auth, client: { clientSecret, clientAuthMethod, idTokenHint } };
}

/** A demand that no sign-in can meet would lock everyone out of the action. */
function checkStepUp(
  { auth, stepUp }: Pick<ServerConfig, 'auth' | 'stepUp'>,
  source: string,
): void {
  const isBuiltIn = auth.provider === 'built-in';
  const faults = (['changeRoles', 'releaseRemotes'] as const)
    .filter((action) => isBuiltIn && stepUp[action]?.acrValues?.includes('mfa') === false)
    .map((action) => `"stepUp.${action}.acrValues" must be ["mfa"] for the built-in provider.`);
  if (strictestOf(stepUp.changeRoles, stepUp.releaseRemotes).acrValues?.length === 0) {
    faults.push(
      'The two "acrValues" of "stepUp" must share a value, as making a releaser needs both.',
    );
  }
  if (faults.length > 0) throw new DocumentError(source, faults);
}
