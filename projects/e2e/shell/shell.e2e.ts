import {
  expect,
  expectAccessible,
  mainMenu,
  signIn,
  startSignedIn,
  test,
  type DemoAccount,
} from '../support/public-api.ts';

const ACCOUNTS: { account: DemoAccount; landing: string; initials: string; remotes: string[] }[] = [
  {
    account: 'manager',
    landing: '/manager',
    initials: 'DM',
    remotes: ['manager', 'inventory', 'pos', 'admin'],
  },
  { account: 'clerk', landing: '/inventory', initials: 'DC', remotes: ['inventory'] },
  { account: 'cashier', landing: '/pos', initials: 'DC', remotes: ['pos'] },
  { account: 'newhire', landing: '/user/profile', initials: 'DN', remotes: [] },
];

for (const { account, landing, initials, remotes } of ACCOUNTS) {
  test(`${account} lands on ${landing}, and sees and fetches only what they may open`, async ({
    page,
  }) => {
    const fetched = new Set<string>();
    page.on('request', (request) =>
      fetched.add(/\/remotes\/([^/]+)\//.exec(request.url())?.[1] ?? ''),
    );
    const fetchedRemotes = () => [...fetched].filter(Boolean).sort();
    await signIn(page, account);

    await expect(page).toHaveURL(landing);
    await expect(page.getByText(/^Welcome/)).toBeVisible();
    await expect(page.getByRole('banner')).toContainText(initials);
    await expect(mainMenu(page).locator('[aria-current=page]')).toHaveAttribute('href', landing);
    const links = await mainMenu(page)
      .getByRole('link')
      .evaluateAll((all) => all.map((link) => link.getAttribute('href')!.split('/')[1]));
    expect([...new Set(links)]).toEqual([...remotes, 'user', 'status']);
    // Prefetching has had its turn once every permitted remote has been asked for.
    await expect.poll(fetchedRemotes).toEqual(remotes.toSorted());

    for (const refused of ['manager', 'inventory', 'pos'].filter(
      (name) => !remotes.includes(name),
    )) {
      await page.goto(`/${refused}?a=1`);
      await expect(page.getByRole('heading', { name: 'No access' })).toBeVisible();
      await expect(page).toHaveURL(`/${refused}?a=1`);
      await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible();
    }
    expect(fetchedRemotes()).toEqual(remotes.toSorted());
  });
}

test('a user without a role is told whom to ask', async ({ page }) => {
  await startSignedIn(page, 'newhire');
  await expect(page.getByText(/ask a manager/i)).toBeVisible();
  await page.goto('/pos');
  await expect(page.getByText('Ask a manager for access.')).toBeVisible();
  await expectAccessible(page);
});

test('an unknown URL gets a "not found" page, inside a remote too', async ({ page }) => {
  await startSignedIn(page, 'clerk', '/no/such/page');
  await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible();
  await expect(page).toHaveTitle('Page not found · LemonMart');
  await expectAccessible(page);

  await page.goto('/inventory/no/such/page');
  await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible();
  await page.getByRole('link', { name: 'Go to your start page' }).click();
  await expect(page).toHaveURL('/inventory');
});

test('the focus, the title and the marked item follow navigation by keyboard', async ({ page }) => {
  await startSignedIn(page, 'clerk');
  await expect(page).toHaveURL('/inventory');
  await mainMenu(page).getByRole('link', { name: 'Status' }).press('Enter');

  await expect(page.getByRole('heading', { name: 'Status' })).toBeFocused();
  await expect(page).toHaveTitle('Status · LemonMart');
  await expect(mainMenu(page).locator('[aria-current=page]')).toHaveText('Status');

  await page.getByRole('button', { name: 'Skip to content' }).press('Enter');
  await expect(page.getByRole('main')).toBeFocused();
});

test('on a phone the menu slides over the page, and closes on a choice or Escape', async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await startSignedIn(page, 'clerk');
  await expect(page).toHaveURL('/inventory');
  const opener = page.getByRole('button', { name: 'Open the menu' });
  await expect(mainMenu(page)).toBeHidden();

  await opener.click();
  await expect(mainMenu(page)).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(mainMenu(page)).toBeHidden();
  await expect(opener).toBeFocused();

  await opener.click();
  await mainMenu(page).getByRole('link', { name: 'Status' }).click();
  await expect(mainMenu(page)).toBeHidden();
  await expect(page.getByRole('heading', { name: 'Status' })).toBeFocused();
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeInViewport({ ratio: 1 });
});

test('a config that is wrong stops the shell with the key and the nearest valid one', async ({
  page,
  consoleErrors,
}) => {
  consoleErrors.allow(/unknown key/);
  await page.route('**/shell.config.json', async (route) => {
    const config = await (await route.fetch()).json();
    await route.fulfill({ json: { ...config, remoteOrigin: [] } });
  });
  await page.goto('/');

  await expect(page.getByRole('alert')).toHaveText(
    'shell.config.json: The file has an unknown key "remoteOrigin". Did you mean "remoteOrigins"?',
  );
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(page.getByRole('button', { name: 'Sign in', exact: true })).toBeVisible();
});
