import { apiUrlsOf, isApiUrl, PROXY_PATH, SESSION_PATH } from '#contracts/identity';
import type { ShellConfig } from '#contracts/shell-config';

/** Where a frame's call goes. */
export interface GrantedCall {
  readonly url: URL;
  /** The address of the API that it is below. */
  readonly api: string;
}

/** The APIs that the config lets one framed app call. */
export class ApiGrants {
  /** Each API at its own address, and at its `path` on the app's origin. The longest comes first. */
  readonly #routes: { readonly from: string; readonly api: string }[];
  readonly #others: readonly string[];

  constructor(
    config: Pick<ShellConfig, 'apis' | 'apiUrls'>,
    name: string,
    origin: string,
    baseUrl: string,
  ) {
    const whole = (address: string, base = baseUrl): string => {
      const url = new URL(address, base);
      return url.origin + url.pathname.replace(/\/$/, '');
    };
    this.#routes = Object.values(config.apis ?? {})
      .filter(({ remotes }) => remotes?.includes(name))
      .flatMap(({ url, path }) =>
        [whole(url), ...(path ? [whole(path, origin)] : [])].map((from) => ({
          from,
          api: whole(url),
        })),
      )
      .sort((one, other) => other.from.length - one.from.length);
    this.#others = [...apiUrlsOf(config), SESSION_PATH, PROXY_PATH]
      .map((url) => whole(url))
      .filter((url) => !this.#routes.some(({ api }) => api === url));
  }

  /** The addresses that the bridge is to hand over. */
  get relayed(): string[] {
    return this.#routes.map(({ from }) => from);
  }

  /** @throws Unless the address is below an API that is granted, and not below one that is not. */
  resolve(address: string): GrantedCall {
    const { origin, pathname, search } = new URL(address);
    const asked = origin + pathname;
    const route = this.#routes.find(({ from }) => isApiUrl(asked, [from], from));
    if (route) {
      const { from, api } = route;
      const url = new URL(api + asked.slice(from.length) + search);
      const nested = this.#others.filter((other) => isApiUrl(other, [api], api));
      if (
        !isApiUrl(
          loosely(url),
          nested.map((other) => loosely(new URL(other))),
          api,
        )
      )
        return { url, api };
    }
    throw new Error(`The portal's config grants this app no API at ${asked}.`);
  }
}

/** An address as the most lenient of servers would route it. */
function loosely({ origin, pathname }: URL): string {
  const decoded = pathname.replace(/%([2-7][0-9a-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return (
    origin +
    decoded
      .replace(/;[^/]*/g, '')
      .replace(/[/\\]+/g, '/')
      .toLowerCase()
  );
}
