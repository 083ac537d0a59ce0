import type { AuthEvent, AuthState } from './auth-state';

/** What a change of state means. One user replacing another is a sign-out and then a sign-in. */
export function eventsBetween(before: AuthState, after: AuthState): AuthEvent[] {
  const events: AuthEvent[] = [];
  const sameUser = before.user?.id === after.user?.id;
  if (before.user && !sameUser) events.push({ type: 'signed-out', user: before.user });
  if (after.user && (!sameUser || before.status !== after.status)) {
    events.push({ type: after.status === 'expired' ? 'expired' : 'signed-in', user: after.user });
  }
  return events;
}
