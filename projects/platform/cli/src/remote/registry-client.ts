import type { Command } from 'commander';
import type * as z from 'zod/mini';
import { MAX_PAGE_SIZE, pageSchema, problemSchema } from '#contracts/http';
import { isLoopback } from '#contracts/identity';
import { Environment } from '../settings/environment.ts';
import { CommandError } from '../terminal/command-error.ts';
import { jsonOption } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { reach } from './reach.ts';

export interface ServerOptions extends JsonOption {
  readonly server?: string;
  readonly token?: string;
}

/** Adds the options of a command that talks to a running server. */
export function withServerOptions(command: Command): Command {
  return command
    .option('--server <url>', 'the server (default: $LEMONMART_URL, or localhost on $PORT)')
    .option('--token <token>', 'a deploy token; $LEMONMART_TOKEN keeps it out of the process list')
    .addOption(jsonOption());
}

/** The registry's API, as one deploy token sees it. */
export class RegistryClient {
  readonly #origin: string;
  readonly #token: string;

  constructor({ server, token }: ServerOptions) {
    const env = new Environment(process.env);
    const local = `http://localhost:${env.text('PORT') ?? 4200}`;
    this.#origin = originOf(server ?? env.text('LEMONMART_URL') ?? local);
    this.#token = token?.trim() ?? env.text('LEMONMART_TOKEN') ?? '';
    // Checked here because fetch would quote a malformed header, secret and all, in its error.
    if (!/^[\w.-]+$/.test(this.#token)) {
      const advice = 'Make one on the server with "lemonmart token create <name>".';
      throw new CommandError('denied', `Set LEMONMART_TOKEN to a deploy token. ${advice}`);
    }
  }

  async send<T>(method: string, path: string, answer: z.ZodMiniType<T>, body?: object): Promise<T> {
    const { response, bytes } = await reach(`${this.#origin}/api/v1${path}`, {
      method,
      redirect: 'manual',
      headers: {
        authorization: `Bearer ${this.#token}`,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
    });
    const json: unknown = await new Response(bytes).json().catch(() => undefined);
    const result = answer.safeParse(json);
    if (response.ok && result.success) return result.data;
    throw this.#refusal(response, problemSchema.safeParse(json).data?.detail);
  }

  /** Every page of a collection. */
  async all<T>(path: string, item: z.ZodMiniType<T>): Promise<T[]> {
    const items: T[] = [];
    for (let page = 1; ; page++) {
      const query = `?page=${page}&pageSize=${MAX_PAGE_SIZE}`;
      const answer = await this.send('GET', path + query, pageSchema(item));
      items.push(...answer.items);
      if (page * MAX_PAGE_SIZE >= answer.total) return items;
    }
  }

  #refusal({ status, headers }: Response, detail: string | undefined): CommandError {
    const location = headers.get('location');
    const message =
      detail ??
      (location
        ? `${this.#origin} redirects to ${location}. A token is not sent on: name the final address.`
        : `${this.#origin} answered ${status}, and not as a LemonMart server does.`);
    if (status === 401 || status === 403) return new CommandError('denied', message);
    return new CommandError(status >= 500 || status === 429 ? 'unavailable' : 'refused', message);
  }
}

function originOf(server: string): string {
  const url = URL.parse(server);
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') {
    throw new CommandError('usage', 'The server must be a URL such as https://portal.example.com.');
  }
  if (url.protocol === 'http:' && !isLoopback(url.href)) {
    console.error(`Warning: ${url.origin} is plain http, so the token travels unencrypted.`);
  }
  return url.origin;
}
