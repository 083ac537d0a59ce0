import type { FastifyReply } from 'fastify';
import { SESSION_PATH, SIGNED_OUT_PATH } from '#contracts/identity';
import type { SignOutAnswer, SignOutPage } from '#contracts/identity';
import { randomSecret } from '../../core/public-api.ts';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { ProviderUnavailable } from '../outside/token-verifier.ts';
import { html } from '../pages/html.ts';
import type { ServerSessions } from './server-sessions.ts';
import { issueTicket, redeemTicket } from './tickets.ts';

const SIGN_OUT_PATH = `${SESSION_PATH}/sign-out`;
const TICKET_SECONDS = 60;

type StoredPage = string | { action: string; fields: [string, string][] };

/** Signs out here first and at the provider second, so that no outage can keep a user signed in. */
export function signOutRoutes(
  routes: Routes,
  context: ServerContext,
  sessions: ServerSessions,
): void {
  routes.post(SIGN_OUT_PATH, async (request, reply): Promise<SignOutAnswer> => {
    sessions.handleIn(request);
    const session = await sessions.find(request);
    if (session) await sessions.store.remove(session.id);
    sessions.cookie.clear(reply);
    try {
      const page = await sessions.provider.signOut(session?.tokens);
      return { next: page ? await addressFor(page) : `/${SIGNED_OUT_PATH}` };
    } catch (error) {
      if (!(error instanceof ProviderUnavailable)) throw error;
      request.log.warn({ reason: error.message }, 'the provider was not told of a sign-out');
      return { next: `/${SIGNED_OUT_PATH}`, providerDown: true };
    }
  });

  /** The provider's page may need the ID token, so a script is told only where to navigate. */
  async function addressFor(page: SignOutPage): Promise<string> {
    const ticket = randomSecret();
    const stored = typeof page === 'string' ? page : { ...page, fields: [...page.fields] };
    await issueTicket(context, `sign-out ${ticket}`, stored, TICKET_SECONDS);
    return `${SIGN_OUT_PATH}/${ticket}`;
  }

  routes.get<{ Params: { ticket: string } }>(
    `${SIGN_OUT_PATH}/:ticket`,
    { exposeHeadRoute: false },
    async ({ headers, params }, reply) => {
      const page =
        (headers['sec-fetch-mode'] ?? 'navigate') === 'navigate' &&
        (await redeemTicket<StoredPage>(context, `sign-out ${params.ticket}`));
      if (page && typeof page === 'object') return sendForm(reply, page);
      return reply.redirect(typeof page === 'string' ? page : `/${SIGNED_OUT_PATH}`, 303);
    },
  );
}

/** The sandbox gives the page an origin of its own, so the window that opened it cannot read it. */
function sendForm(reply: FastifyReply, page: Exclude<StoredPage, string>): FastifyReply {
  const nonce = randomSecret();
  const policy = `sandbox allow-forms allow-scripts; default-src 'none'; script-src 'nonce-${nonce}'; frame-ancestors 'none'`;
  const inputs = page.fields.map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
  );
  const form = html`<!doctype html>
    <html lang="en">
      <title>Signing out</title>
      <form method="post" action="${page.action}">${inputs}</form>
      <script nonce="${nonce}">
        document.forms[0].submit();
      </script>
    </html>`;
  return reply
    .header('content-security-policy', policy)
    .header('cross-origin-opener-policy', 'unsafe-none')
    .type('text/html; charset=utf-8')
    .send(form.text);
}
