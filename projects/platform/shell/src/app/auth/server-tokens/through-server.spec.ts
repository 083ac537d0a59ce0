import { HttpParams, HttpRequest } from '@angular/common/http';
import { TokenHeldByServerError } from '@lemonmart/auth';
import { throughServer, webSocketThroughServer } from './through-server';

const SHELL = 'https://portal.test/';

describe('throughServer', () => {
  const send = (url: string, params?: HttpParams) =>
    throughServer(new HttpRequest('GET', url, { params, credentials: 'omit' }), 'h.1', SHELL);

  it("leaves the address of the server's own API, and adds the handle and the cookie", () => {
    const { url, headers, credentials } = send('api/v1/me');
    expect([url, headers.get('x-lemonmart-session'), credentials]).toEqual([
      'api/v1/me',
      'h.1',
      'same-origin',
    ]);
    expect(headers.has('authorization')).toBeFalse();
  });

  it("sends any other API's request to the proxy, with its whole query", () => {
    const request = send('https://api.test:8443/a%2Fb?x=1', new HttpParams().set('y', 'p q'));
    expect(request.urlWithParams).toBe('/api/proxy/https/api.test:8443/a%2Fb?x=1&y=p%20q');
    expect(send('/api/v10/a').url).toBe('/api/proxy/https/portal.test/api/v10/a');
  });
});

describe('webSocketThroughServer', () => {
  class Recorded {
    readonly given: string[];
    constructor(...given: unknown[]) {
      this.given = given.map(String);
    }
  }

  function open(address: string, handle: string | undefined) {
    const native = WebSocket;
    Object.assign(window, { WebSocket: Recorded });
    const Socket = webSocketThroughServer(['https://api.test/v1'], SHELL, () => handle);
    Object.assign(window, { WebSocket: native });
    return (new Socket(address, 'chat') as unknown as Recorded).given;
  }

  it('opens a socket to an API at the proxy', () => {
    expect(open('wss://api.test/v1/live?room=1', 'h.1')).toEqual([
      'wss://portal.test/api/proxy/https/api.test/v1/live?room=1&x-lemonmart-session=h.1',
      'chat',
    ]);
  });

  it("leaves alone a socket to anywhere else, and a visitor's", () => {
    expect(open('wss://api.test/v10', 'h.1')).toEqual(['wss://api.test/v10', 'chat']);
    expect(open('wss://api.test/v1', undefined)).toEqual(['wss://api.test/v1', 'chat']);
  });
});

describe('TokenHeldByServerError', () => {
  it('knows the error of another copy of the library, and no other', () => {
    const copy = Object.assign(new Error(), { name: new TokenHeldByServerError().name });
    expect(copy instanceof TokenHeldByServerError).toBeTrue();
    expect(new Error() instanceof TokenHeldByServerError).toBeFalse();
  });
});
