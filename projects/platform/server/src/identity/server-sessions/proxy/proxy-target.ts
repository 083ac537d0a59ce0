import { isApiUrl, PROXY_PATH, proxyPath } from '#contracts/identity';

/** The addresses that the proxy may send a token to. */
export class ListedApis {
  readonly #apiUrls: readonly string[];
  readonly #baseUrl: string;
  readonly #confinedTo: string | undefined;

  /** @param confinedTo The one API that a framed app's call may reach. It can only narrow the list. */
  constructor(apiUrls: readonly string[], publicUrl: string, confinedTo?: string) {
    this.#apiUrls = apiUrls;
    this.#baseUrl = `${publicUrl}/`;
    this.#confinedTo = confinedTo;
  }

  /** What a refusal says that an address is not in. */
  get name(): string {
    return this.#confinedTo === undefined ? '"apiUrls" or "apis"' : 'the API that was called';
  }

  /** Where a request for the proxy is meant to go. Undefined unless that is listed. */
  targetOf(requestUrl: string): URL | undefined {
    const [, scheme, rest] = /^\/(https?)\/(.+)$/.exec(requestUrl.slice(PROXY_PATH.length)) ?? [];
    // Parsing would resolve dot segments, so they are looked for first.
    if (!scheme || !rest || mayClimb(rest.split('?')[0] ?? '')) return undefined;
    const target = URL.parse(`${scheme}://${rest}`);
    return target && this.#includes(target) ? target : undefined;
  }

  /** The path at the proxy that leads to an address, if that is listed. */
  pathTo(address: URL): string | undefined {
    const path = proxyPath(address);
    return this.targetOf(path) && path;
  }

  #includes({ href, username, password }: URL): boolean {
    const [base, only] = [this.#baseUrl, this.#confinedTo];
    const isWithin =
      only === undefined || (URL.canParse(only, base) && isApiUrl(href, [only], base));
    return !username && !password && isWithin && isApiUrl(href, this.#apiUrls, base);
  }
}

/**
 * Whether any server could read `..` as a segment of this path. Some decode it more than once, take
 * `\` for `/`, or cut a segment short. An encoded slash alone, as in an id, cannot leave a folder.
 */
function mayClimb(path: string): boolean {
  let decoded = path;
  for (let round = 0; round < 4; round++) {
    const next = decoded.replace(/%([0-7][\da-f])/gi, (_escape, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    if (next === decoded) {
      return decoded.split(/[/\\;?#\0]/).some((part) => /^\.{2,}$/.test(part.replace(/\s/g, '')));
    }
    decoded = next;
  }
  return true;
}
