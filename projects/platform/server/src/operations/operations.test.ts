import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { serverFor } from '../testing/public-api.ts';

const apiRoutes = [];
const server = await serverFor({
  metricsToken: 'for-prometheus',
  trustProxy: ['127.0.0.1'],
  prepare: (app) =>
    app.addHook('onRoute', ({ method, url }) => {
      if (url.startsWith('/api/v1/') && method !== 'HEAD') apiRoutes.push(`${method} ${url}`);
    }),
});
const plain = await serverFor();

describe('request ids', () => {
  const idOf = async (url, headers = {}) =>
    (await fetch(url, { headers })).headers.get('x-request-id');

  it("are on every answer, refusals and the identity provider's too", async () => {
    const paths = ['/healthz', '/api/v1/me', '/api/v1/nothing', '/oidc/jwks', '/%zz'];
    const ids = await Promise.all(paths.map((path) => idOf(plain.url + path)));
    for (const id of ids) assert.match(id, /^[0-9a-f-]{36}$/);
    assert.equal(new Set(ids).size, paths.length);
  });

  it('come from a proxy only when there is one, and only when they are plain', async () => {
    const id = 'f'.repeat(32);
    assert.equal(await idOf(`${server.url}/healthz`, { 'x-request-id': id }), id);
    assert.notEqual(await idOf(`${plain.url}/healthz`, { 'x-request-id': id }), id);
    assert.doesNotMatch(await idOf(`${server.url}/healthz`, { 'x-request-id': `"${id}` }), /"/);
  });
});

describe('metrics', () => {
  const scrape = ({ url }, token) =>
    fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

  it('are off by default, and need their own token', async () => {
    assert.equal((await scrape(plain, '')).status, 404);
    assert.equal((await fetch(`${server.url}/metrics`)).status, 401);
    assert.equal((await scrape(server, await server.as('admin').token())).status, 401);
  });

  it("count requests by their route's pattern, and never by their address", async () => {
    await server.as('admin').get('/users/secret-one');
    await server.as('admin').get('/users/secret-two');
    const text = await (await scrape(server, 'for-prometheus')).text();
    const labels = 'method="GET",route="/api/v1/users/:id",status="404"';
    assert.ok(text.includes(`http_request_duration_seconds_count{${labels}} 2\n`));
    assert.match(text, /^process_resident_memory_bytes \d+$/m);
    assert.doesNotMatch(text, /secret-/);
  });

  it('keep the names that dashboards and alerts use', async () => {
    const linuxOnly =
      'process_heap_bytes process_max_fds process_open_fds process_virtual_memory_bytes';
    const released = `
      http_request_duration_seconds lemonmart_database_failures_total
      nodejs_active_handles nodejs_active_handles_total nodejs_active_requests
      nodejs_active_requests_total nodejs_active_resources nodejs_active_resources_total
      nodejs_eventloop_lag_max_seconds nodejs_eventloop_lag_mean_seconds
      nodejs_eventloop_lag_min_seconds nodejs_eventloop_lag_p50_seconds
      nodejs_eventloop_lag_p90_seconds nodejs_eventloop_lag_p99_seconds
      nodejs_eventloop_lag_seconds nodejs_eventloop_lag_stddev_seconds
      nodejs_external_memory_bytes nodejs_gc_duration_seconds nodejs_heap_size_total_bytes
      nodejs_heap_size_used_bytes nodejs_heap_space_size_available_bytes
      nodejs_heap_space_size_total_bytes nodejs_heap_space_size_used_bytes nodejs_version_info
      process_cpu_seconds_total process_cpu_system_seconds_total process_cpu_user_seconds_total
      process_resident_memory_bytes process_start_time_seconds
      ${process.platform === 'linux' ? linuxOnly : ''}`;
    const text = await (await scrape(server, 'for-prometheus')).text();
    const missing = released.match(/\w+/g).filter((name) => !text.includes(`# TYPE ${name} `));
    assert.deepEqual(missing, []);
  });
});

describe('the OpenAPI document', async () => {
  const { body: document } = await server.withToken().get('/openapi.json');

  it('has every route of the API, and no other', () => {
    const described = Object.entries(document.paths).flatMap(([path, operations]) =>
      Object.keys(operations).map(
        (method) => `${method.toUpperCase()} /api/v1${path.replace(/\{(\w+)\}/g, ':$1')}`,
      ),
    );
    assert.deepEqual(described.sort(), apiRoutes.toSorted());
    assert.deepEqual(document.servers, [{ url: `${server.url}/api/v1` }]);
  });

  it("has each route's schemas, and who may call it", () => {
    const { get, post } = document.paths['/users'];
    assert.equal(get.parameters.find(({ name }) => name === 'search').schema.maxLength, 200);
    assert.ok(post.requestBody.content['application/json'].schema.required.includes('email'));
    assert.ok(post.responses[201].content['application/json'].schema.properties.version);
    assert.ok(post.responses.default.content['application/problem+json']);
    assert.deepEqual([post.description, post.security], ['Access: users:write.', [{ bearer: [] }]]);
    assert.deepEqual(document.paths['/pictures/{id}'].get.security, []);
  });
});
