import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { startTestProvider } from '#server/testing';
import { startStoreServer } from '../../testing/store-server.ts';
import { line, openTestShop, percent } from '../testing/test-shop.ts';

const PIN = '730194';
let shop, lemon, approverId;

before(async () => {
  shop = await openTestShop();
  lemon = await shop.product(100);
  await shop.manager.put('/approval-pin', { pin: PIN });
  [{ id: approverId }] = (await shop.cashier.get('/approvers?kind=discount')).body;
});
after(() => shop.server.close());

const ask = (action, more = {}, client = shop.cashier) =>
  client.post('/approvals', { approverId, pin: PIN, action, ...more });
const halved = () => shop.sale([line(lemon)], 50, { discount: percent(50) });

it('takes only a PIN that is hard to guess, from a manager, and stores it hashed', async () => {
  for (const pin of ['1234', '123456', '987654', '121212', 'abcdef']) {
    assert.equal((await shop.manager.put('/approval-pin', { pin })).status, 400, pin);
  }
  assert.equal((await shop.cashier.put('/approval-pin', { pin: PIN })).status, 403);
  const [{ hash }] = await shop.server.context.db.selectFrom('approvalPins').selectAll().execute();
  assert.match(hash, /^\$scrypt\$/);
});

it('allows that discount on that sale, for half an hour, and names both people', async () => {
  const sale = halved();
  const approvalId = (await ask({ kind: 'discount', sale })).body.id;
  const codeOf = async (other) =>
    (await shop.cashier.post('/sales', { ...other, approvalId })).body.code;
  assert.equal(await codeOf(halved()), 'no-approval');
  assert.equal(await codeOf({ ...sale, discount: percent(90), total: 10 }), 'no-approval');
  assert.equal(
    await codeOf(shop.sale([line(lemon, 2000)], 100, { id: sale.id, discount: percent(50) })),
    'no-approval',
  );

  const { db } = shop.server.context;
  const expire = (expiresAt) => db.updateTable('approvals').set({ expiresAt }).execute();
  await expire(new Date(Date.now() - 1).toISOString());
  assert.equal(await codeOf(sale), 'no-approval');
  const expiresAt = new Date(Date.now() + 600_000).toISOString();
  await expire(expiresAt);
  assert.deepEqual((await shop.cashier.get(`/approvals/${approvalId}`)).body, { expiresAt });

  const { body } = await shop.cashier.post('/sales', { ...sale, approvalId });
  assert.equal((await shop.cashier.post('/sales', { ...sale, approvalId })).status, 200);
  assert.equal((await shop.cashier.get(`/approvals/${approvalId}`)).status, 404);
  assert.deepEqual(await shop.audited('approval.discount'), [
    `Demo Manager: Demo Manager approved $0.50 off on receipt ${body.number} for Demo Cashier.`,
  ]);
});

it('allows that refund, once, by that cashier, from their own drawer', async () => {
  const sale = await shop.sell([line(lemon, 3000)], 300);
  const found = await shop.cashier.get(`/presented-receipts/${sale.id.slice(0, 8).toUpperCase()}`);
  assert.equal(found.body.number, sale.number);
  const refund = { id: randomUUID(), restock: true, lines: [{ position: 1, quantity: 1000 }] };
  const approvalId = (await ask({ kind: 'refund', saleId: sale.id, refund })).body.id;
  const send = (more = {}, client = shop.cashier) =>
    client.post(`/sales/${sale.id}/approved-refunds`, { ...refund, approvalId, ...more });
  const other = await shop.server.addPerson('Other Cashier', ['cashier']);
  await shop.openTill(other);

  assert.equal((await send({ lines: undefined })).status, 403);
  assert.equal((await send({}, other)).status, 403);
  assert.equal((await send({ tillId: null })).body.refunds[0].tillId, shop.till.id);
  assert.equal((await send()).body.refundedTotal, 100);
  assert.equal((await send({ id: randomUUID() })).status, 403);
  assert.deepEqual(await shop.audited('approval.refund'), [
    `Demo Manager: Demo Manager approved a refund of $1.00 on receipt ${sale.number} for Demo Cashier.`,
  ]);
});

it('stops taking the PIN of someone who has been deactivated', async () => {
  const leaver = await shop.server.addPerson('Leaving Manager', ['manager']);
  await leaver.put('/approval-pin', { pin: PIN });
  await shop.manager.post(`/users/${leaver.id}/deactivate`);
  assert.equal(
    (await ask({ kind: 'discount', sale: halved() }, { approverId: leaver.id })).status,
    403,
  );
  assert.deepEqual((await shop.cashier.get('/approvers?kind=refund')).body, [
    { id: approverId, name: 'Demo Manager' },
  ]);
});

it('works with an outside provider, until it is seen to take the role away', async (t) => {
  const provider = await startTestProvider();
  const auth = { provider: 'oidc', issuer: provider.url, clientId: 'shell', audience: 'api' };
  const server = await startStoreServer({ config: { auth } });
  t.after(() => Promise.all([server.close(), provider.close()]));
  const as = async (sub, roles) => server.withToken(await provider.sign({ sub, roles }));
  await (await as('boss', ['manager'])).put('/approval-pin', { pin: PIN });
  const cashier = await as('seller', ['cashier']);
  const [{ id: approverId }] = (await cashier.get('/approvers?kind=discount')).body;
  const statusOf = async () =>
    (await ask({ kind: 'discount', sale: halved() }, { approverId }, cashier)).status;
  assert.equal(await statusOf(), 201);
  await (await as('boss', ['clerk'])).get('/me');
  assert.equal(await statusOf(), 403);
});

it('logs each wrong PIN, and checks no more after ten', async () => {
  const guesser = await shop.server.addPerson('Guessing Cashier', ['cashier']);
  const action = { kind: 'discount', sale: halved() };
  // A cheap hash keeps the guesses quick.
  const hash = '$scrypt$ln=4,r=1,p=1$c2FsdA$' + 'A'.repeat(43);
  await shop.server.context.db.updateTable('approvalPins').set({ hash }).execute();
  const guesses = await Promise.all(
    Array.from({ length: 11 }, () => ask(action, { pin: '000001' }, guesser)),
  );
  assert.deepEqual(guesses.map(({ status }) => status).sort(), [...Array(10).fill(403), 429]);
  const logged = await shop.audited('approval.refused');
  assert.deepEqual([logged.length, logged.join().includes('000001')], [10, false]);
});
