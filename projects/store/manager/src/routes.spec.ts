import { currentUrl, openScreen } from './testing/open-screen';

describe('an address that has moved to the admin remote', () => {
  for (const path of [
    '/users',
    '/users/new',
    '/users/a%2Fb/edit?search=a%26b&role=x&role=y#top',
    '/audit?action=sale.refunded&page=2',
  ]) {
    it(`leads from /manager${path} to the same page there`, async () => {
      const api = await openScreen(path, {});
      expect(currentUrl()).toBe(`/admin${path}`);
      expect(api.queries('GET /store')).toEqual([]);
    });
  }
});
