import type { DatabasePlace } from '../database/public-api.ts';
import type { ConfigSettings } from './resolve-config.ts';

/** How long what the built-in identity provider issues lasts, in seconds. */
export interface Lifetimes {
  readonly accessToken: number;
  /** From typing the password to having to type it again, however many renewals come between. */
  readonly signIn: number;
  readonly signInPage: number;
  readonly passwordLink: number;
}

const HOUR = 3600;

export const DEFAULT_LIFETIMES: Lifetimes = {
  accessToken: 300,
  // Longer than the longest shift, and over before the next day's begins.
  signIn: 14 * HOUR,
  signInPage: HOUR,
  passwordLink: 72 * HOUR,
};

/** How one server runs. The command line builds this from its flags and the environment. */
export interface ServerSettings extends ConfigSettings, DatabasePlace {
  /** The origin that browsers use, with no trailing slash. */
  readonly publicUrl: string;
  /** The folder that holds the built shell and the remotes that ship with it, one folder each. */
  readonly appsFolder: string;
  /** Adds demo accounts and sample data. */
  readonly demo: boolean;
  readonly logLevel: string;
  /** The proxies, as addresses or CIDR ranges, whose word on a client's address is taken. */
  readonly trustProxy?: string[] | undefined;
  /** The requests that one caller may make in a minute, at one instance. 0 lifts the limit. */
  readonly rateLimit?: number | undefined;
  /** The bearer token that opens `/metrics`. Without one, there is no such route. */
  readonly metricsToken?: string | undefined;
  readonly lifetimes: Lifetimes;
  /** The encryption key in base64, or several with commas, newest last. Else `keyFile` is read. */
  readonly encryptionKey?: string | undefined;
  /** By default `encryption.key` in the data folder. A new database makes it. */
  readonly keyFile?: string | undefined;
}
