import { screen } from '@testing-library/dom';
import { pageOf, refusal } from '../testing/fake-api';
import {
  click,
  currentUrl,
  fill,
  openScreen,
  rowsOf,
  settle,
  textOf,
} from '../testing/open-screen';
import { CLERK } from '../testing/records';

const OTHER = { ...CLERK, id: 'clerk-2', displayName: 'Second Clerk', email: 'second@example.com' };
const LINK = { url: 'https://shop.example/account/set/abc', expiresAt: '2026-03-08T12:00:00.000Z' };

const open = (path = '', replies = {}, auth = {}) =>
  openScreen(
    `/users${path}`,
    {
      'GET /users': pageOf([CLERK, OTHER], 60),
      'GET /users/clerk-1': CLERK,
      'GET /users/clerk-2': OTHER,
      'GET /roles': { roles: ['manager', 'clerk', 'bakery'], managedBy: 'built-in' },
      ...replies,
    },
    auth,
  );

const card = () => textOf(screen.getByRole('region', { name: 'User details' }));

describe('Users', () => {
  it('searches, filters, sorts and pages on the server', async () => {
    const api = await open();
    await fill('Name or email', 'clerk');
    await fill('Role', 'bakery');
    await click('Name');
    await click('Next page');
    expect(api.queries('GET /users').at(-1)).toEqual({
      search: 'clerk',
      role: 'bakery',
      sort: 'name',
      order: 'desc',
      page: '2',
      pageSize: '25',
    });
  });

  it('opens a card from a link, and keeps the search when it is closed', async () => {
    const api = await open('/clerk-1?search=clerk');
    expect(card()).toContain('Work: (202) 555-0143');
    await click('Close details', 'link');
    expect(currentUrl()).toBe('/manager/users?search=clerk');
    expect(document.activeElement).toBe(screen.getByRole('link', { name: 'Demo Clerk' }));
    expect(api.queries('GET /users').length).toBe(1);
  });

  it('shows why a card did not load, and recovers on Retry', async () => {
    const api = await open('/clerk-1', { 'GET /users/clerk-1': refusal(503) });
    expect(card()).toContain('not available');
    api.replies['GET /users/clerk-1'] = CLERK;
    await click('Retry');
    expect(card()).toContain('clerk@example.com');
  });

  it('deactivates a user, in the card and in the table', async () => {
    const inactive = { ...CLERK, active: false };
    const api = await open('/clerk-1', { 'POST /users/clerk-1/deactivate': inactive });
    api.replies['GET /users'] = pageOf([inactive]);
    await click('Deactivate');
    expect(card()).toContain('Reactivate');
    await click('Close details', 'link');
    expect(rowsOf('Users')[0]![2]).toBe('Clerk Deactivated');
  });

  it("asks before one's own account is deactivated, and shows the server's refusal", async () => {
    const route = 'POST /users/clerk-1/deactivate';
    const api = await open(
      '/clerk-1',
      { [route]: refusal(409, { detail: 'This is the last manager.' }) },
      { user: { email: CLERK.email } },
    );
    await click('Deactivate');
    const dialog = await screen.findByRole('alertdialog', { name: 'Deactivate your own account?' });
    expect(api.bodies(route)).toEqual([]);
    dialog.querySelectorAll('button')[1]!.click();
    await screen.findByText('This is the last manager.');
  });

  it("shows a one-time link, and never under another user's name", async () => {
    await open('/clerk-1', { 'POST /users/clerk-1/password-link': LINK });
    await click('Password link');
    expect(screen.getByLabelText<HTMLInputElement>('One-time link').value).toBe(LINK.url);
    screen.getByText('Second Clerk').click();
    await settle();
    expect(card()).toContain('second@example.com');
    expect(screen.queryByLabelText('One-time link')).toBeNull();
  });

  it('with an outside provider, shows roles as managed there, and offers no account or password', async () => {
    await open('/clerk-1', {
      'GET /roles': { roles: [], managedBy: 'provider' },
      'GET /users/clerk-1': { ...CLERK, managedBy: 'provider' },
    });
    expect(card()).toContain('Managed at the identity provider');
    expect(textOf()).not.toMatch(/Add a user|Password link/);
  });

  it('adds a user with roles, and then shows their card', async () => {
    const api = await open('', { 'POST /users': OTHER });
    await click('Add a user', 'link');
    await fill('First name', 'Second');
    await fill('Email', OTHER.email);
    await click('Bakery', 'checkbox');
    await click('Review');
    await click('Save');
    expect(api.bodies('POST /users')).toEqual([
      jasmine.objectContaining({ email: OTHER.email, roles: ['bakery'] }),
    ]);
    expect(currentUrl()).toBe('/manager/users/clerk-2');
  });

  it('edits a user, and returns to the same search without a question', async () => {
    const api = await open('/clerk-1?search=clerk', {
      'PUT /users/clerk-1': { ...CLERK, version: 2 },
    });
    await click('Edit', 'link');
    await click('Manager', 'checkbox');
    await click('Review');
    await click('Save');
    expect(api.bodies('PUT /users/clerk-1')[0]!['roles']).toEqual(['clerk', 'manager']);
    expect(currentUrl()).toBe('/manager/users/clerk-1?search=clerk');
  });
});
