import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { CONFINE_HEADER, SESSION_HEADER } from '#contracts/identity';

/** RFC 9110, 7.6.1. */
const HOP_BY_HOP = /^(connection|keep-alive|proxy-.+|te|trailer|transfer-encoding|upgrade)$/;

/** Credentials, the page's address, and what an API or its gateway would take for a proxy's word on the request. */
const NOT_FOR_THE_API = new RegExp(
  `^(cookie2?|authorization|referer|host|expect|${SESSION_HEADER}|${CONFINE_HEADER}|forwarded|x-forwarded-.+|x-real-ip|x-(original|rewrite)-ur[li])$`,
);

/** What would act on the shell's whole origin, or on a proxy or a cache in front of it. */
const NOT_FOR_THE_BROWSER =
  /^(set-cookie2?|clear-site-data|access-control-.+|strict-transport-security|alt-svc|www-authenticate|service-worker-allowed|refresh|nel|report-to|reporting-endpoints|x-accel-.+|x-sendfile|surrogate-control|.+-cache-control)$/;

export function requestHeaders(headers: IncomingHttpHeaders, token: string): OutgoingHttpHeaders {
  const { 'content-length': length, 'transfer-encoding': encoding } = headers;
  return {
    ...passOn(headers, NOT_FOR_THE_API),
    // Whatever `Connection` names, a body must stay framed, or it could pass for a second request.
    ...(length !== undefined && { 'content-length': length }),
    ...(encoding !== undefined && { 'transfer-encoding': 'chunked' }),
    authorization: `Bearer ${token}`,
  };
}

export function responseHeaders(headers: IncomingHttpHeaders): OutgoingHttpHeaders {
  const directives = (headers['cache-control'] ?? 'no-cache')
    .split(/\s*,\s*/)
    .filter((directive) => !/^(public|private|s-maxage)\b/i.test(directive));
  const challenges = bearerChallenges(headers['www-authenticate'] ?? '');
  return {
    ...passOn(headers, NOT_FOR_THE_BROWSER),
    ...(challenges && { 'www-authenticate': challenges }),
    // No cache sees an `Authorization` header now, to tell it that the answer is one user's.
    'cache-control': ['private', ...directives].join(', '),
    vary: [headers.vary ?? [], SESSION_HEADER, CONFINE_HEADER].flat().join(', '),
    // The API's pages must not run as the shell's own.
    'content-security-policy': "sandbox; default-src 'none'",
    'x-content-type-options': 'nosniff',
    // nginx would hold a stream back.
    'x-accel-buffering': 'no',
  };
}

/** The browser would answer Basic or Negotiate itself, by a password prompt and a second request. */
function bearerChallenges(header: string): string {
  const kept = [];
  let scheme = '';
  // RFC 9110, 11.6.1: commas part the challenges, and also the parameters of each.
  for (const [item] of header.matchAll(/(?:"(?:\\.|[^"\\])*"|[^,"])+/g)) {
    scheme = /^\s*([^\s=]+)(?:\s*$|\s+[^\s=])/.exec(item)?.[1] ?? scheme;
    if (scheme.toLowerCase() === 'bearer') kept.push(item);
  }
  return kept.join(',').trim();
}

function passOn(headers: IncomingHttpHeaders, withheld: RegExp): OutgoingHttpHeaders {
  const named = headers.connection?.toLowerCase().split(/\s*,\s*/) ?? [];
  return Object.fromEntries(
    Object.entries(headers).filter(
      ([name]) => !HOP_BY_HOP.test(name) && !withheld.test(name) && !named.includes(name),
    ),
  );
}
