import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import type { ShellConfigInput } from '#contracts/shell-config';
import type { Database, Migrations } from '../database/public-api.ts';
import type { Authenticator } from '../http/public-api.ts';
import type { ServerSettings } from './settings.ts';

export interface ServerContext {
  readonly db: Database;
  readonly settings: ServerSettings;
}

/** A Fastify scope whose routes take their types from their Zod schemas. */
export type Routes = Parameters<FastifyPluginAsyncZod>[0];

export type ShellConfigPart = Partial<ShellConfigInput>;

/** One part of the platform's own server. */
export interface Feature {
  readonly migrations?: Migrations;
  /** Runs at each start in demo mode, in list order. It must add nothing the second time. */
  readonly seedDemo?: (context: ServerContext) => Promise<void>;
  /** Verifies the kind of bearer token that this feature issues or trusts. */
  readonly authenticator?: (context: ServerContext) => Authenticator | Promise<Authenticator>;
  /** Adds hooks that run on every request to the API, before its token is looked at. */
  readonly beforeAccess?: (api: Routes, context: ServerContext) => Promise<void>;
  /** This feature's keys of `/shell.config.json`. Asked once. */
  readonly shellConfig?: (context: ServerContext) => ShellConfigPart;
  /** Routes under `/api/v1`. Each must declare `config.access`. */
  readonly api?: (routes: Routes, context: ServerContext) => void | Promise<void>;
  /** Pages and files outside the API. */
  readonly site?: (routes: Routes, context: ServerContext) => void | Promise<void>;
}
