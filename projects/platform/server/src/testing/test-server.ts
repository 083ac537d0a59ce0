import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer as createListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import type { TestContext } from 'node:test';
import type { FastifyInstance } from 'fastify';
import { splitName } from '#contracts/people';
import { createServer, openContext } from '../app/public-api.ts';
import { MAX_HEADER_BYTES } from '../http/public-api.ts';
import { demoPerson, insertAccount } from '../people/public-api.ts';
import type { DemoPerson } from '../people/public-api.ts';
import { DEFAULT_LIFETIMES, resolveConfig } from '../core/public-api.ts';
import type {
  Plugin,
  ServerConfigInput,
  ServerContext,
  ServerSettings,
} from '../core/public-api.ts';
import { apiClient } from './api-client.ts';
import type { ApiClient } from './api-client.ts';
import { testPlace } from './test-database.ts';
import { signAccessToken } from './test-tokens.ts';

/** The roles of a test server that has no plug-in, unless its config has others. */
export const TEST_PERMISSIONS = {
  admin: ['users:read', 'users:write', 'audit:read'],
  editor: ['articles:write', 'audit:read'],
  author: ['articles:write'],
};

export interface TestServerOptions extends Partial<ServerSettings> {
  installed?: readonly Plugin[];
  /** What the config file would hold. */
  config?: ServerConfigInput;
  /** A port that an earlier server had, to start again at the same address. */
  port?: number;
  /** Runs before any route is registered. */
  prepare?: (app: FastifyInstance) => void;
}

export interface TestServer {
  url: string;
  context: ServerContext;
  /** Acts as a role's demo account. With demo off, the first request adds it as an ordinary person. */
  as(role: string): ApiClient;
  /** Adds one more person, and acts as them. */
  addPerson(name: string, roles: string[]): Promise<ApiClient & { id: string }>;
  /** Sends this token, or none. */
  withToken(token?: string): ApiClient;
  /** Removes the data too, unless the options named its folder. */
  close(): Promise<void>;
}

/** The real server, on a free loopback port, with data of its own. */
export async function startTestServer(options: TestServerOptions = {}): Promise<TestServer> {
  const { config = {}, installed = [], port = 0, prepare, ...overrides } = options;
  const permissions = installed.length === 0 ? TEST_PERMISSIONS : {};
  const configured = resolveConfig({ permissions, ...config }, installed, 'The config');
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-test-'));
  // The server must know its address before it is built, so the port is opened first.
  const listener = createListener({ maxHeaderSize: MAX_HEADER_BYTES }).listen(port, '127.0.0.1');
  // A test's client shares this process, and after a long task would write to a socket being closed.
  listener.keepAliveTimeout = 0;
  await once(listener, 'listening');
  const url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;

  let app: FastifyInstance | undefined;
  const close = async () => {
    listener.close();
    listener.closeAllConnections();
    await app?.close();
    await rm(folder, { recursive: true, force: true });
  };

  try {
    const context = await openContext({
      publicUrl: url,
      ...(await testPlace(overrides.dataFolder ?? join(folder, 'data'))),
      appsFolder: join(folder, 'apps'),
      demo: false,
      logLevel: process.env['LEMONMART_LOG_LEVEL'] ?? 'silent',
      lifetimes: DEFAULT_LIFETIMES,
      ...configured,
      ...overrides,
    });
    app = createServer(context);
    prepare?.(app);
    await app.ready();
    listener.on('request', app.routing);
    if (app.server.listenerCount('upgrade') > 0) {
      listener.on('upgrade', (...upgrade) => app?.server.emit('upgrade', ...upgrade));
    }
    listener.on('clientError', (...failure) => app?.server.emit('clientError', ...failure));
    return { url, context, close, ...clients(url, context) };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A test server that closes with the test, or without one, with the file. */
export async function serverFor(options: TestServerOptions = {}, test = { after }) {
  const server = await startTestServer(options);
  test.after(() => server.close());
  return server;
}

/** Starts servers that share their data and a public URL, as instances behind a proxy do. */
export async function instancesFor(test: TestContext) {
  const root = await mkdtemp(join(tmpdir(), 'lemonmart-instances-'));
  const shared = { dataFolder: join(root, 'data'), publicUrl: 'https://store.example', demo: true };
  const running = new Set<TestServer>();
  const stop = (server: TestServer) => running.delete(server) && server.close();
  test.after(async () => {
    for (const server of running) await stop(server);
    await rm(root, { recursive: true });
  });
  async function start(options: TestServerOptions = {}) {
    const server = await startTestServer({ ...shared, ...options });
    running.add(server);
    return server;
  }
  return { root, running, start, stop };
}

function clients(url: string, context: ServerContext) {
  const tokens = new Map<string, Promise<string>>();
  const actAs = (person: DemoPerson) =>
    apiClient(url, () => {
      const token =
        tokens.get(person.id) ??
        insertAccount(context.db, person).then(() => signAccessToken(context, person.id));
      tokens.set(person.id, token);
      return token;
    });
  let added = 0;
  return {
    as: (role: string) => actAs(demoPerson(role)),
    withToken: (token?: string) => apiClient(url, async () => token),
    async addPerson(name: string, roles: string[]) {
      const id = `person-${++added}`;
      const client = actAs({ id, name: splitName(name), email: `${id}@example.com`, roles });
      await client.token();
      return { ...client, id };
    },
  };
}
