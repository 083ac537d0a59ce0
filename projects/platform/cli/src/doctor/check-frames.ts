import dns from 'node:dns';
import { once } from 'node:events';
import http from 'node:http';
import type { IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { TLSSocket } from 'node:tls';
import { SHELL_CONFIG_FILE } from '#contracts/shell-config';
import { configuredOrigins, frameConfigOf } from '#server/core';
import type { ConfiguredOrigin, FrameSettings } from '#server/core';
import { fault, note, ok, warning } from './findings.ts';
import type { Finding } from './findings.ts';

const TOPIC = 'Frames';
const TIMEOUT_SECONDS = 5;
/** Paths that the portal answers without a sign-in. A proxy may route each differently. */
const PORTAL_PATHS = ['/healthz', `/${SHELL_CONFIG_FILE}`, '/api/v1/openapi.json'];

/**
 * Tries each origin that the config gives to framed apps, as a browser would.
 * @param isStatic Whether the portal has no server, so that others serve its frames.
 */
export async function checkFrames(settings: FrameSettings, isStatic: boolean): Promise<Finding[]> {
  const { publicUrl, shell } = settings;
  const checks = configuredOrigins(shell).map(async (origin) => [
    ...(isStatic || origin.source === 'link' ? [] : [await checkServed(origin, publicUrl)]),
    ...(await checkSite(origin, publicUrl)),
  ]);
  const findings = (await Promise.all(checks)).flat();
  if (isStatic || shell.frameOrigin) return findings;
  const local = frameConfigOf(settings).frameOrigin;
  const message = local
    ? `Framed apps are served at ${local}. Off this machine, set "frameOrigin".`
    : 'With no "frameOrigin", a framed app can be published only if "frames" gives it an origin.';
  return [note(TOPIC, message), ...findings];
}

async function checkServed(origin: ConfiguredOrigin, publicUrl: string): Promise<Finding> {
  const { key, url } = origin;
  const refusal = (why: string): Finding => fault(TOPIC, `"${key}": ${why}`);
  for (const path of PORTAL_PATHS) {
    const address = new URL(path, url);
    const answer = await ask(address, origin);
    if (typeof answer === 'string') return refusal(answer);
    const policy = String(answer.headers['content-security-policy']);
    // Only a frame's host of this portal names it as an ancestor, and does so in every answer.
    if (`${policy} `.includes(`frame-ancestors 'self' ${publicUrl} `)) continue;
    return refusal(
      policy.includes("default-src 'none'") && answer.headers['x-request-id']
        ? `${address.href} is answered as the portal. Have the proxy pass the Host header on, and restart the server with this config.`
        : `${address.href} is not answered by the server of ${publicUrl} (status ${answer.statusCode}). Have the proxy send that name to it, with its headers unchanged.`,
    );
  }
  const secured = url.protocol === 'https:' ? 'its certificate fits, ' : '';
  return ok(
    TOPIC,
    `${url.host} resolves, ${secured}and this server answers with nothing of the portal's.`,
  );
}

/** The head of the answer, or a sentence on why there is none. */
async function ask(address: URL, { source }: ConfiguredOrigin): Promise<IncomingMessage | string> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const { get } = address.protocol === 'https:' ? https : http;
  const request = get(address, { agent: false, lookup, signal });
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return response.destroy();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    const { host, hostname } = address;
    const name = source === 'wildcard' ? hostname.replace(/^[^.]+/, '*') : hostname;
    if (syscall === 'getaddrinfo')
      return `${hostname} does not resolve. Add a DNS record for ${name}.`;
    // Its type says that it is always there, but it is null unless the certificate was refused.
    if (request.socket instanceof TLSSocket && Boolean(request.socket.authorizationError)) {
      return `The certificate at ${host} is refused (${message}). It needs a valid one for ${name}.`;
    }
    const reason = signal.aborted ? `no answer in ${TIMEOUT_SECONDS} seconds` : (code ?? message);
    return `${host} cannot be reached (${reason}). Are the server and its proxy running?`;
  }
}

/** Browsers take every name under `localhost` for this machine, which not every system does. */
const lookup: LookupFunction = (hostname, options, callback) =>
  dns.lookup(hostname.replace(/^.+\.localhost$/, 'localhost'), options, callback);

async function checkSite({ key, url }: ConfiguredOrigin, publicUrl: string): Promise<Finding[]> {
  // The Public Suffix List is large, and no other command needs it.
  const { getDomain } = await import('tldts');
  const siteOf = ({ hostname }: URL): string =>
    getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
  const site = siteOf(url);
  if (site !== siteOf(new URL(publicUrl))) return [];
  const risk =
    'can set cookies for the portal, can freeze its tab, and keeps its cookies for the next user';
  return [
    warning(
      TOPIC,
      `"${key}" is on the portal's own site, ${site}. An app there ${risk}. Use another domain.`,
    ),
  ];
}
