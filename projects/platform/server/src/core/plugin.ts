import type { Command } from 'commander';
import type { Kysely } from 'kysely';
import type { PermissionTable } from '#contracts/access';
import type { Migrations } from '../database/public-api.ts';
import type { Caller } from '../http/public-api.ts';
import type { Routes, ServerContext } from './feature.ts';
import type { ServerConfigInput } from './server-config.ts';

/** The server's whole database, typed as the plug-in's tables. The type is no barrier. */
export interface PluginContext<PluginTables> {
  readonly db: Kysely<PluginTables>;
}

/** For a plug-in that lets one person vouch for an action while another is signed in. */
export interface PluginPeople {
  /** A person with the permissions last known for them, unless they are deactivated. */
  find(id: string): Promise<Caller | undefined>;
  hashSecret(secret: string): Promise<string>;
  /**
   * Checks a guess at a secret of the person `ownerId`, under the limits on wrong passwords.
   * @throws Problem 429
   */
  checkSecret(guess: {
    ownerId: string;
    guesserId: string;
    secret: string;
    hash: string | null;
  }): Promise<boolean>;
}

/** What the `lemonmart` command lends to a plug-in's commands. */
export interface CommandTools<PluginTables> {
  /** A command with the flags that say where the server's data is. */
  readonly dataCommand: (name: string) => Command;
  /** Opens the data that those flags name for as long as the work takes. */
  readonly withContext: <Result>(
    flags: object,
    work: (context: PluginContext<PluginTables>) => Promise<Result>,
  ) => Promise<Result>;
}

/** An application on top of the platform. While it is off, only backups touch its data. */
export interface Plugin<PluginTables = unknown> {
  /** As the config's `plugins` names it, in lower-case letters. */
  readonly name: string;
  /** The permissions that its routes ask for. */
  readonly permissions: readonly string[];
  /** Its roles, each of which gets a demo account. The config can add to them. */
  readonly roles: PermissionTable;
  /** Settings for wherever the config is silent. */
  readonly defaults: Omit<ServerConfigInput, 'plugins' | 'permissions' | 'auth' | 'verify'>;
  /** The bundled remotes that come and go with it, by name. */
  readonly remotes: readonly string[];
  readonly migrations: Migrations;
  /** Routes under `/api/v1`. Each must declare `config.access`. */
  readonly api: (
    routes: Routes,
    context: PluginContext<PluginTables>,
    people: PluginPeople,
  ) => Promise<void>;
  /** Runs at each start in demo mode. It must add nothing the second time. */
  readonly seedDemo: (context: PluginContext<PluginTables>) => Promise<void>;
  readonly commands: (tools: CommandTools<PluginTables>) => Command[];
}

/** Checks a plug-in, and hides its table types from the platform. */
export function definePlugin<PluginTables>(plugin: Plugin<PluginTables>): Plugin {
  // A plug-in is on by default, so this would let people run code as every user after an upgrade.
  const granted = Object.values(plugin.roles).flat();
  const reserved = granted.find((permission) => permission.startsWith('remotes:'));
  if (reserved) throw new Error(`${plugin.name}: a plug-in cannot grant "${reserved}".`);
  return plugin as Plugin;
}

export function pluginContext({ db }: ServerContext): PluginContext<unknown> {
  return { db: db as Kysely<unknown> };
}
