import { canaryAlias } from '#contracts/shell-config';
import { chooseBuild } from './choose-build';

const users = Array.from({ length: 4000 }, (_, index) => ({ id: `user-${index}`, roles: [] }));
const gets = (audience, user) =>
  chooseBuild({ url: 'old', canary: { url: 'new', ...audience } }, user).url;
const chosen = (percent) => users.filter((user) => gets({ percent }, user) === 'new');

describe('chooseBuild', () => {
  it('gives the canary to the named users and roles, and to nobody else', () => {
    const audience = { users: ['a'], roles: ['tester'] };
    expect(gets(audience, { id: 'a', roles: [] })).toBe('new');
    expect(gets(audience, { id: 'b', roles: ['tester'] })).toBe('new');
    expect(gets(audience, { id: 'b', roles: ['other'] })).toBe('old');
  });

  it('knows a user by the subject that the API has for them, and an email by its alias', () => {
    expect(gets({ users: ['object-1'] }, { id: 'a', apiSubject: 'object-1', roles: [] })).toBe(
      'new',
    );
    const audience = { users: [canaryAlias('new', 'a@example.com')] };
    expect(gets(audience, { id: 'a@example.com', roles: [] })).toBe('new');
    expect(gets(audience, { id: 'b@example.com', roles: [] })).toBe('old');
  });

  it('gives it to about the percentage asked for', () => {
    expect(chosen(0).length).toBe(0);
    expect(Math.abs(chosen(10).length - 400)).toBeLessThan(60);
    expect(chosen(100).length).toBe(4000);
  });

  it('keeps everyone who has it when the percentage rises', () => {
    const wider = new Set(chosen(30));
    expect(chosen(10).every((user) => wider.has(user))).toBeTrue();
  });
});
