import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { startTestServer, TEST_PERMISSIONS } from '../../testing/test-server.ts';
import type { TestServer, TestServerOptions } from '../../testing/test-server.ts';
import { shellRemotes } from '../shell-remotes.ts';
import { createDeployToken } from '../tokens/deploy-tokens.ts';
import { writeShell } from './sample-build.ts';
import type { SampleBuild } from './sample-build.ts';

/** A test server with a shell to publish to, and a deploy token for every remote. */
export class RegistryServer {
  folder = '';
  token = '';
  server!: TestServer;

  readonly #options: TestServerOptions;

  constructor(options: TestServerOptions = {}) {
    this.#options = options;
  }

  get appsFolder() {
    return join(this.folder, 'apps');
  }

  get dataFolder() {
    return join(this.folder, 'data');
  }

  get api() {
    return this.server.withToken(this.token);
  }

  /** It closes with the test, or without one, with the suite. */
  async start(test = { after }) {
    this.folder = await mkdtemp(join(tmpdir(), 'lemonmart-registry-'));
    await writeShell(this.appsFolder);
    this.server = await this.startInstance();
    test.after(() => this.server.close().then(() => rm(this.folder, { recursive: true })));
    this.token = await this.createToken('pipeline', null);
    return this;
  }

  /** One more server on the same data. */
  startInstance() {
    const permissions = { ...TEST_PERMISSIONS, releaser: ['remotes:release'] };
    const { appsFolder, dataFolder } = this;
    const config = { permissions, ...this.#options.config };
    return startTestServer({ appsFolder, dataFolder, ...this.#options, config });
  }

  async restart() {
    await this.server.close();
    this.server = await this.startInstance();
  }

  createToken(name: string, remote: string | null, limits = {}) {
    return createDeployToken(this.server.context.db, { name: 'Test' }, { name, remote, ...limits });
  }

  /** @param release Null only stores the version. */
  publish({ manifest, files }: SampleBuild, release: object | null = {}, api = this.api) {
    const encoded = Object.entries(files).map(([path, file]) => [
      path,
      Buffer.from(file).toString('base64'),
    ]);
    const body = { manifest, files: Object.fromEntries(encoded), release: release ?? undefined };
    return api.post(`/remotes/${manifest.name}/versions`, body);
  }

  /** What the shell is told of a remote. */
  async listed(name: string) {
    const remotes = await shellRemotes(this.server.context);
    return remotes
      .filter((remote) => typeof remote !== 'string')
      .find(({ url }) => url.startsWith(`/remotes/${name}/`));
  }

  async live(name: string) {
    return (await this.listed(name))?.url.split('/')[3];
  }

  async audit(name: string) {
    const events = await this.server.context.db.selectFrom('auditEvents').selectAll().execute();
    return events.filter(({ summary }) => summary.includes(name));
  }
}
