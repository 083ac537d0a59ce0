import { computed } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AuthService } from '@lemonmart/auth';
import { provideTestAuth, TestAuth, type TestAuthOptions } from '@lemonmart/auth/testing';

const permissions = { editor: ['pages:read'], admin: ['pages:read', 'users:write'] };

function setUp(options: TestAuthOptions) {
  TestBed.configureTestingModule({ providers: [provideTestAuth({ permissions, ...options })] });
  return { auth: TestBed.inject(AuthService), control: TestBed.inject(TestAuth) };
}

describe('AuthService', () => {
  it('shows the user, their roles, and each permission once', () => {
    const { auth } = setUp({ roles: ['editor', 'admin'], user: { name: 'Demo Editor' } });
    expect(auth.status()).toBe('signed-in');
    expect(auth.user()?.name).toBe('Demo Editor');
    expect(auth.roles()).toEqual(['editor', 'admin']);
    expect(auth.permissions()).toEqual(['pages:read', 'users:write']);
  });

  it('cannot be written to', () => {
    const { auth } = setUp({});
    const exposed = [
      auth.status,
      auth.user,
      auth.roles,
      auth.permissions,
      auth.roles$,
      auth.events$,
    ];
    expect(exposed.filter((state) => 'set' in state || 'next' in state)).toEqual([]);
  });

  it('takes any one of a list, and each of { all }', () => {
    const { auth } = setUp({ roles: ['editor'] });
    expect(auth.hasRole(['admin', 'editor'])).toBeTrue();
    expect(auth.hasRole({ any: ['admin'] })).toBeFalse();
    expect(auth.hasRole({ all: ['admin', 'editor'] })).toBeFalse();
    expect(auth.can({ all: ['pages:read'] })).toBeTrue();
    expect(auth.can('users:write')).toBeFalse();
  });

  it('opens nothing to an empty requirement', () => {
    const { auth } = setUp({ roles: ['admin'] });
    expect([auth.hasRole([]), auth.hasRole({ all: [] }), auth.can({ any: [] })]).not.toContain(
      true,
    );
  });

  it('takes "*" for anyone signed in, but not for any permission', async () => {
    const { auth } = setUp({ roles: [] });
    expect([auth.hasRole('*'), auth.can('*')]).toEqual([true, false]);
    await auth.signOut();
    expect(auth.hasRole('*')).toBeFalse();
  });

  it('wakes signals and observables for a change, and not for the same roles again', () => {
    const { auth, control } = setUp({ roles: ['editor'] });
    const streamed: string[] = [];
    auth.roles$.subscribe((roles) => streamed.push(roles.join()));
    const copy = computed(() => [...auth.roles()]);
    const first = copy();

    control.setRoles(['editor']);
    expect(copy()).toBe(first);
    control.setRoles(['admin']);
    expect(copy()).toEqual(['admin']);
    expect(streamed).toEqual(['editor', 'admin']);
  });

  it('tells of expiry, return, a change of user and sign-out', async () => {
    const { auth, control } = setUp({ user: { id: 'first' } });
    const events: string[] = [];
    auth.events$.subscribe(({ type, user }) => events.push(`${type} ${user.id}`));

    control.setRoles(['editor']);
    control.expire();
    control.signInAs();
    control.signInAs({ user: { id: 'second' } });
    await auth.signOut();
    expect(events).toEqual([
      'expired first',
      'signed-in first',
      'signed-out first',
      'signed-in second',
      'signed-out second',
    ]);
  });

  it('keeps the user and their roles while expired, but gives no token', async () => {
    const { auth, control } = setUp({ roles: ['editor'] });
    expect(await auth.accessToken()).toBe('test-token');
    control.expire();
    expect(auth.can('pages:read')).toBeTrue();
    expect(await auth.accessToken()).toBeNull();
  });
});
