import { randomUUID } from 'node:crypto';
import { sampleBuild } from '../../platform/server/src/registry/testing/sample-build.ts';
import type { ApiClient } from '#server/testing';

export interface Example {
  /** The value of the address's parameter. */
  param?: string;
  query?: Record<string, string>;
  body?: unknown;
}

const unique = () => randomUUID().slice(0, 8);
const discount = { kind: 'amount', value: 10 };

/** A request that works, for every route that takes a body or needs a query. */
export async function routeExamples(manager: ApiClient, pipeline: ApiClient) {
  const read = async (path: string) => (await manager.get(path)).body;
  const add = async (path: string, body: object) => (await manager.post(path, body)).body;
  const category = async () => (await add('/categories', { name: unique() })).id;
  const product = () => ({
    sku: unique(),
    name: 'Lemon',
    barcodes: [unique()],
    categoryId: fruit,
    price: 100,
    cost: 60,
    taxRateId: 'zero',
    soldBy: 'weight',
    reorderLevel: 1000,
  });
  const profile = {
    name: { first: 'Demo', middle: 'Q', last: 'Person' },
    picture: null,
    dateOfBirth: '1990-01-01',
    level: 1,
    address: { line1: '1 Example Street', city: 'Cork', postalCode: 'T12', country: 'IE' },
    phones: [{ type: 'home', number: '202 555 0143' }],
  };
  const person = () => ({ ...profile, email: `${unique()}@example.com`, roles: ['clerk'] });
  const till = async () =>
    (await add('/tills', { id: randomUUID(), openingFloat: 0 })).id ??
    (await read('/tills?status=open')).items[0].id;
  const sale = async () => ({
    id: randomUUID(),
    tillId: await till(),
    settingsVersion: (await read('/store')).version,
    lines: [{ productId: lemon, quantity: 2000, unitPrice: 100, taxRateId: 'zero', discount }],
    discount,
    payments: [{ method: 'cash', amount: 200 }],
    total: 180,
    offlineAt: new Date().toISOString(),
  });
  const pin = '730194';
  const approver = async () => {
    if (!(await read('/approval-pin')).isSet) await manager.put('/approval-pin', { pin });
    return { approverId: (await read('/approvers?kind=refund'))[0].id, pin };
  };
  const year = () => ({ query: { from: '2026-01-01', to: '2026-12-31' } });
  let builds = 0;
  const upload = () => {
    const nav = [{ label: 'Home', path: 'home', requiredRoles: ['clerk'] }];
    const { manifest, files } = sampleBuild('sample', `1.0.${++builds}`, { nav });
    const encoded = Object.entries(files).map(([path, text]) => [path, btoa(String(text))]);
    return { manifest, files: Object.fromEntries(encoded), release: {} };
  };
  const publish = async (release?: object) => {
    const body = { ...upload(), release };
    await pipeline.post('/remotes/sample/versions', body);
    return body.manifest['version'];
  };

  const fruit: string = await category();
  const lemon: string = (await add('/products', product())).id;
  const someone: string = (await add('/users', person())).id;

  const examples: Record<string, () => Promise<Example> | Example> = {
    'POST /users': () => ({ body: person() }),
    'PUT /users/:id': async () => ({
      param: someone,
      body: { ...person(), version: (await read(`/users/${someone}`)).version },
    }),
    'PUT /me': async () => ({ body: { ...profile, version: (await read('/me')).version } }),
    'POST /me/draft-key/deposits': () => ({ body: { subject: someone } }),
    'POST /remotes/:name/versions': () => ({ param: 'sample', body: upload() }),
    'POST /remotes/:name/release': async () => ({
      param: 'sample',
      body: {
        version: await publish(),
        canary: { percent: 5, roles: ['clerk'], users: [someone] },
      },
    }),
    'POST /remotes/:name/rollback': async () => ({
      param: 'sample',
      body: { ifLive: await publish({}).then(() => publish({})) },
    }),
    'POST /remotes/:name/prune': async () => ({
      param: 'sample',
      body: { versions: [await publish()], dryRun: false },
    }),
    'POST /load-reports': async () => ({
      body: { name: 'sample', version: await publish(), outcome: 'loaded', milliseconds: 120 },
    }),
    'POST /products': () => ({ body: product() }),
    'PUT /products/:id': async () => {
      const { id, version } = await add('/products', product());
      return { param: id, body: { ...product(), version } };
    },
    'PUT /products/:id/archived': async () => ({
      param: (await add('/products', product())).id,
      body: { archived: true },
    }),
    'GET /products/lookup': async () => ({
      query: { code: (await read(`/products/${lemon}`)).sku },
    }),
    'POST /categories': () => ({ body: { name: unique() } }),
    'PUT /categories/:id': () => ({ param: fruit, body: { name: unique() } }),
    'POST /categories/:id/merge': async () => ({
      param: await category(),
      body: { intoId: fruit },
    }),
    'GET /stock/movements': () => ({ query: { productId: lemon } }),
    'POST /stock/entries': () => {
      const lines = [{ productId: lemon, quantity: 5000, expected: 0 }];
      return { body: { id: randomUUID(), kind: 'count', reason: 'Weekly', lines } };
    },
    'POST /sales': async () => ({ body: await sale() }),
    'POST /sales/:id/refunds': async () => {
      const { id, tillId } = await add('/sales', await sale());
      const lines = [{ position: 1, quantity: 1000 }];
      const terms = { restock: true, method: 'cash', reason: 'Bruised', tillId };
      return { param: id, body: { id: randomUUID(), lines, ...terms } };
    },
    'POST /forwarded-sales': async () => ({ body: await sale() }),
    'GET /approvers': () => ({ query: { kind: 'refund' } }),
    'POST /approvals': async () => {
      const { id, lines } = await sale();
      return { body: { ...(await approver()), action: { kind: 'discount', sale: { id, lines } } } };
    },
    'GET /presented-receipts/:reference': async () => ({
      param: (await add('/sales', await sale())).id.slice(0, 8),
    }),
    'POST /sales/:id/approved-refunds': async () => {
      const { id: saleId } = await add('/sales', await sale());
      const refund = { id: randomUUID(), restock: true };
      const action = { kind: 'refund', saleId, refund };
      const { id: approvalId } = await add('/approvals', { ...(await approver()), action });
      return { param: saleId, body: { ...refund, approvalId } };
    },
    'PUT /approval-pin': () => ({ body: { pin } }),
    'POST /tills/:id/cash-movements': async () => ({
      param: await till(),
      body: { id: randomUUID(), direction: 'in', amount: 500, reason: 'Change' },
    }),
    'POST /own-tills/:id/part-payments': async () => ({
      param: await till(),
      body: { saleId: randomUUID(), cash: 500, card: 0 },
    }),
    'GET /reports/sales': year,
    'GET /reports/end-of-day': year,
    'GET /reports/end-of-day/export': year,
    'GET /reports/tax': year,
    'GET /reports/tax/export': year,
    'POST /tills': async () => {
      await add(`/tills/${await till()}/closing`, { countedCash: 0 });
      return { body: { id: randomUUID(), openingFloat: 5000 } };
    },
    'POST /tills/:id/closing': async () => ({
      param: await till(),
      body: { countedCash: 5000, note: 'All there' },
    }),
    'POST /refused-sales/:id/decision': async () => {
      await add('/sales', { ...(await sale()), total: 1 });
      const { id } = (await read('/refused-sales')).items[0];
      return { param: id, body: { status: 'dismissed', note: 'A test' } };
    },
    'PUT /store': async () => ({ body: await read('/store') }),
  };
  return examples;
}
