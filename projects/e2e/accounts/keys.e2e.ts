import { expect, signIn, testWithoutServer as test } from '../support/public-api.ts';

test('new keys, a backup and a restore into another folder sign nobody out', async ({
  page,
  startServer,
}) => {
  const server = await startServer();
  await signIn(page, 'manager', `${server.url}/admin/users`);
  await page.goto('about:blank');
  const backup = test.info().outputPath('backup.sqlite');

  await server.command(['key', 'rotate-encryption']);
  await server.command(['key', 'rotate-signing']);
  await server.command(['backup', backup]);
  await server.stop();
  server.env['LEMONMART_DATA'] = test.info().outputPath('restored');
  await server.command(['restore', backup]);
  await server.resume();

  await page.goto(`${server.url}/admin/users`);
  await expect(page.getByRole('cell', { name: 'clerk@example.com' })).toBeVisible();
});
