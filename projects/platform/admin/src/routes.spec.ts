import { currentUrl, holding, openScreen } from './testing/open-screen';

describe("the remote's home", () => {
  for (const [permission, page] of [
    ['users:read', 'users'],
    ['audit:read', 'audit'],
    ['remotes:release', 'releases'],
  ]) {
    it(`leads someone with only ${permission} to ${page}`, async () => {
      await openScreen('', {}, holding(permission!));
      expect(currentUrl()).toBe(`/admin/${page}`);
    });
  }
});
