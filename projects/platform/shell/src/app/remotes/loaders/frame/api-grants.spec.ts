import { ApiGrants } from './api-grants';

const APP = 'https://notes.acme-apps.net';

function grantsOf(apis: object, apiUrls: string[] = []) {
  return new ApiGrants({ apis: apis as never, apiUrls }, 'notes', APP, 'https://portal.acme.com/');
}

describe("a frame's grants", () => {
  it('lead each path to its own API, the longest first', () => {
    const grants = grantsOf({
      orders: { url: 'https://orders.acme.com/v1/', remotes: ['notes'], path: '/api/' },
      files: { url: 'https://files.acme.com', remotes: ['notes'], path: '/api/files' },
    });
    const urlOf = (path: string) => grants.resolve(APP + path).url.href;
    expect(urlOf('/api?q=%2F')).toBe('https://orders.acme.com/v1?q=%2F');
    expect(urlOf('/api/filesystem')).toBe('https://orders.acme.com/v1/filesystem');
    expect(urlOf('/api/files//other.example')).toBe('https://files.acme.com//other.example');
    expect(() => urlOf('/apis')).toThrowError(/grants this app no API/);
  });

  it("leave out the portal's sign-in, its proxy and its own API, though a grant covers them", () => {
    const grants = grantsOf({ all: { url: '/api', remotes: ['notes'], path: '/x' } }, ['/api/v1']);
    expect(grants.resolve(`${APP}/x/mine`).url.href).toBe('https://portal.acme.com/api/mine');
    for (const path of ['session/renew', 'proxy/https/other.example', 'v1/users', 'V%31/users']) {
      expect(() => grants.resolve(`${APP}/x/${path}`))
        .withContext(path)
        .toThrowError(/grants this app no API/);
    }
  });
});
