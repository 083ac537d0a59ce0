import * as z from 'zod/mini';

function parse(address: string, base?: string): URL | undefined {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  // A URL's host may hold ";" and ",", either of which would end a directive of the policy.
  return url && /^https?:$/.test(url.protocol) && !/[;,]/.test(url.host) ? url : undefined;
}

/** The origin of each web address, for a Content Security Policy. */
export function originsOf(addresses: readonly (string | undefined)[], base: string): string[] {
  return addresses.flatMap((address) => (address ? (parse(address, base)?.origin ?? []) : []));
}

/** An http(s) URL, or one relative to the shell. */
export const webAddressSchema = z.string().check(
  z.refine((address) => address !== '' && parse(address, 'https://shell.invalid') !== undefined, {
    error: 'must be an http(s) URL, or a path such as "/api/v1".',
  }),
);

/** A scheme, a host and perhaps a port. A trailing slash is accepted. */
export const originSchema = z.string().check(
  z.refine(
    (address) => {
      const url = parse(address);
      return url !== undefined && url.href === `${url.origin}/` && !url.host.includes('*');
    },
    { error: 'must be an origin such as "https://cdn.example.com", with no path and no wildcard.' },
  ),
);
