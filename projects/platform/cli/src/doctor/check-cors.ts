import { askProvider } from '#server/identity';
import { attempt, fault, ok } from './findings.ts';
import type { Finding } from './findings.ts';

export interface BrowserCall {
  readonly name: string;
  readonly url: string;
  readonly method?: 'GET' | 'POST';
  /** A header that makes a browser ask first, such as `authorization`. */
  readonly header?: string;
  readonly body?: URLSearchParams;
  readonly withCredentials?: boolean;
}

/** Makes a call as the shell would, or its preflight, and looks at what a browser would. */
export function checkCors(origin: string, call: BrowserCall): Promise<Finding[]> {
  const { name, url, method = 'GET', header, body, withCredentials = false } = call;
  return attempt('CORS', async () => {
    if (new URL(url).origin === origin) return ok('CORS', `${name} is on the shell's origin.`);
    const preflight = {
      origin,
      'access-control-request-method': method,
      'access-control-request-headers': header ?? '',
    };
    const response = await askProvider(
      url,
      header ? { method: 'OPTIONS', headers: preflight } : { method, body, headers: { origin } },
    );
    await response.body?.cancel();
    const allows = (what: string): string =>
      response.headers.get(`access-control-allow-${what}`) ?? '';
    const refusal = (why: string): Finding => fault('CORS', `${name} (${url}) ${why}`);

    if (allows('origin') !== origin && (allows('origin') !== '*' || withCredentials)) {
      return refusal(`does not allow ${origin}. Add that to the provider's allowed web origins.`);
    }
    if (withCredentials && allows('credentials') !== 'true') {
      return refusal('does not allow credentials, which "auth.withCredentials" sends.');
    }
    const headers = allows('headers')
      .toLowerCase()
      .split(/\s*,\s*/);
    if (header && !(response.ok && (headers.includes(header) || headers.includes('*')))) {
      return refusal(`does not allow the header "${header}" in its answer to OPTIONS.`);
    }
    return ok('CORS', `${name} allows ${origin}.`);
  });
}
