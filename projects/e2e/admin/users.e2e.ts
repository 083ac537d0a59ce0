import { randomUUID } from 'node:crypto';
import {
  expect,
  expectAccessible,
  startSignedIn,
  submitSignIn,
  test,
} from '../support/public-api.ts';
import { OWN_PASSWORD } from '../manager/back-office.ts';

test('a manager adds a clerk, who sets a password and works until deactivated', async ({
  page,
  newPerson,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 40[139]/, /status of 400.*\/oidc\/token$/);
  const tag = randomUUID().slice(0, 8);
  const email = `${tag}@example.com`;
  const card = page.getByRole('region', { name: 'User details' });
  await startSignedIn(page, 'manager', '/manager/users?sort=email');
  await expect(page).toHaveURL('/admin/users?sort=email');

  await test.step('add, first with an email that is taken', async () => {
    await page.getByRole('link', { name: 'Add a user' }).click();
    await page.getByLabel('First name').fill('<b>Test</b>');
    await page.getByLabel('Last name').fill(tag);
    await page.getByLabel('Email').fill('Clerk@example.com');
    await page.getByRole('checkbox', { name: 'Clerk' }).check();
    await page.getByRole('button', { name: 'Review' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByLabel('Email')).toBeFocused();
    await expect(page.getByLabel('Email')).toHaveAttribute('aria-invalid', 'true');
    await expectAccessible(page);

    await page.getByLabel('Email').fill(email);
    await page.getByRole('button', { name: 'Review' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(card.getByRole('heading')).toHaveText(`<b>Test</b> ${tag}`);
  });

  await test.step('find by keyboard, and come back by the link', async () => {
    await card.getByRole('link', { name: 'Close details' }).press('Enter');
    await page.getByRole('searchbox', { name: 'Name or email' }).fill(tag);
    const links = page.getByRole('table', { name: 'Users' }).getByRole('link');
    await expect(links).toHaveCount(1);
    await expectAccessible(page);
    await links.press('Enter');
    await expect(card).toBeFocused();
    await page.reload();
    await expect(card).toContainText(email);
    await expect(links).toHaveCount(1);
  });

  const clerk = await newPerson();
  await test.step('the one-time link', async () => {
    await card.getByRole('button', { name: 'Password link' }).click();
    const link = await card.getByLabel('One-time link').inputValue();
    await expectAccessible(page);
    await clerk.goto(link);
    await clerk.getByLabel('New password').fill(OWN_PASSWORD);
    await clerk.getByLabel('Type it again').fill(OWN_PASSWORD);
    await Promise.all([clerk.waitForEvent('load'), clerk.keyboard.press('Enter')]);
    await clerk.goto('/user/profile');
    await submitSignIn(clerk, email, OWN_PASSWORD);
    await expect(clerk.getByRole('checkbox', { name: 'Clerk' })).toBeChecked();
  });

  await test.step('deactivation holds on the next request', async () => {
    await card.getByRole('button', { name: 'Deactivate' }).click();
    await expect(page.getByRole('row', { name: tag })).toContainText('Deactivated');
    await clerk.getByRole('button', { name: 'Review' }).click();
    const reply = clerk.waitForResponse('**/api/v1/me');
    await clerk.getByRole('button', { name: 'Save' }).click();
    expect([401, 403]).toContain((await reply).status());
  });
});
