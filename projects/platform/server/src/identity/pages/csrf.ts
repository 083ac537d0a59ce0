import { randomBytes } from 'node:crypto';
import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../../http/public-api.ts';
import type { ServerSettings } from '../../core/public-api.ts';

export const CSRF_FIELD = 'csrf';

export function cookieOptions({ publicUrl }: ServerSettings): CookieSerializeOptions {
  return { path: '/', httpOnly: true, sameSite: 'lax', secure: publicUrl.startsWith('https:') };
}

// The prefix stops a sibling subdomain from planting a token. Browsers allow it only on https.
function cookieName(settings: ServerSettings): string {
  return `${cookieOptions(settings).secure ? '__Host-' : ''}lemonmart_csrf`;
}

function tokenOf(request: FastifyRequest, settings: ServerSettings): string | undefined {
  const { valid, value } = request.unsignCookie(request.cookies[cookieName(settings)] ?? '');
  return valid ? value : undefined;
}

/** The token for a form. It is one per browser, so that forms in several tabs all stay good. */
export function csrfToken(reply: FastifyReply, settings: ServerSettings): string {
  const token = tokenOf(reply.request, settings) ?? randomBytes(24).toString('base64url');
  void reply.setCookie(cookieName(settings), token, { ...cookieOptions(settings), signed: true });
  return token;
}

/** @throws Problem 403 unless the form came from this site, with this browser's token. */
export function checkCsrf(request: FastifyRequest, settings: ServerSettings, sent: string): void {
  const { origin = settings.publicUrl } = request.headers;
  if (origin === settings.publicUrl && sent === tokenOf(request, settings)) return;
  throw new Problem(
    403,
    'The form was not accepted: it came from another site, or this browser did not send its ' +
      'cookie. Allow cookies here, and try again.',
  );
}
