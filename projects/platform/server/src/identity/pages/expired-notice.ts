import type { FastifyReply } from 'fastify';
import type { ServerSettings } from '../../core/public-api.ts';
import { cookieOptions } from './csrf.ts';
import { html } from './html.ts';
import type { Content } from './html.ts';

const COOKIE = 'lemonmart_expired';

/** Has the next sign-in page, which the browser reaches by way of the shell, say why it asks. */
export function leaveExpiredNotice(reply: FastifyReply, settings: ServerSettings): FastifyReply {
  return reply.setCookie(COOKIE, '1', { ...cookieOptions(settings), maxAge: 60 });
}

export function takeExpiredNotice(reply: FastifyReply, settings: ServerSettings): Content {
  if (reply.request.cookies[COOKIE] === undefined) return undefined;
  void reply.clearCookie(COOKIE, cookieOptions(settings));
  return html`<p class="notice" role="status">That page had been open too long. Try once more.</p>`;
}
