import type { Manifest } from '#contracts/manifest';
import { integrityOf } from '../config/download';
import { manifestOf } from './manifest-of';

export const hashOf = (text: string) => integrityOf(new TextEncoder().encode(text));

/** A host of a shell and its remotes, in place of `fetch`. Make it in a spec or a `beforeEach`. */
export class FakeHost {
  /** Bodies by path, below `baseUrl`. A path with no extension gets the page. */
  readonly files = new Map<string, string>();
  readonly requests: string[] = [];
  /** Answers in place of the files, while it is set. */
  fault?: (signal?: AbortSignal | null) => Promise<Response>;

  constructor(readonly baseUrl: string) {
    spyOn(window, 'fetch').and.callFake(async (input, init) => {
      const { href, search } = new URL((input as Request).url ?? input);
      const path = href.slice(baseUrl.length, href.length - search.length);
      this.requests.push(path);
      if (this.fault) return this.fault(init?.signal);
      const isPage = !path.includes('.');
      const body = this.files.get(isPage ? 'index.html' : path);
      const headers = new Headers({ 'content-type': isPage ? 'text/html' : 'text/javascript' });
      if (isPage) headers.set('content-security-policy', "style-src 'nonce-first'");
      return new Response(body, { status: body === undefined ? 404 : 200, headers });
    });
  }

  goAway() {
    this.fault = () => Promise.reject(new TypeError('Failed to fetch'));
  }

  async releaseShell(main: string) {
    this.files.set('index.html', `<lm-shell ngCspNonce="first"></lm-shell><script src="${main}">`);
    this.files.set(main, 'shell');
    this.files.set('shell.files.json', JSON.stringify({ [main]: await hashOf('shell') }));
  }

  /** Each file holds its own name and the version. */
  async build(name: string, version: string, changes: Partial<Manifest> = {}) {
    const files: Record<string, string> = {};
    for (const file of ['remoteEntry.js', 'lazy.js']) {
      this.files.set(`${name}/${version}/${file}`, `${name} ${file} ${version}`);
      files[file] = await hashOf(`${name} ${file} ${version}`);
    }
    const manifest = manifestOf(name, { version, files, offline: true, ...changes });
    return { url: `${name}/${version}/remote.manifest.json`, manifest };
  }

  release(...remotes: unknown[]) {
    const auth = { provider: 'oidc', issuer: '/oidc', clientId: 'x' };
    this.files.set('shell.config.json', JSON.stringify({ auth, remotes }));
  }
}
