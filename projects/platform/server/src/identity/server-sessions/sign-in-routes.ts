import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import {
  CALLBACK_PATH,
  OTHER_USER,
  SESSION_PATH,
  SIGNED_IN_PATH,
  WINDOW_STATE,
} from '#contracts/identity';
import { randomSecret } from '../../core/public-api.ts';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { countSignInStart } from '../../people/public-api.ts';
import { ProviderUnavailable } from '../outside/token-verifier.ts';
import { SignInRefused } from './client-errors.ts';
import { HostCookie } from './cookies.ts';
import type { Checks } from './oidc-client.ts';
import { asProblem } from './server-sessions.ts';
import type { ServerSessions } from './server-sessions.ts';
import { SESSION_SECONDS } from './session-store.ts';
import { issueTicket, redeemTicket } from './tickets.ts';

const SIGN_IN_MAY_TAKE_SECONDS = 24 * 60 * 60;
const NOT_BEGUN =
  'This sign-in took too long, or this browser did not send its cookie. Allow cookies here, and try again.';

const signInRequestSchema = z.strictObject({
  inWindow: z.optional(z.boolean()),
  forceLogin: z.optional(z.boolean()),
  maxAge: z.optional(z.int().check(z.gte(0))),
  acrValues: z.optional(
    z.array(z.string().check(z.regex(/^[!-~]{1,256}$/))).check(z.maxLength(16)),
  ),
});

interface Begun extends Checks {
  /** The session that the browser had. Its Strict cookie does not come back with the provider's redirect. */
  readonly formerId: string | undefined;
  /** It is to prove more of that session's user, so nobody else may take their place. */
  readonly isStepUp: boolean;
}

/** The code flow. The server takes the callback, so that no script gets to read the code. */
export function signInRoutes(
  routes: Routes,
  context: ServerContext,
  sessions: ServerSessions,
): void {
  const { store, provider } = sessions;
  // One for all the sign-ins that a browser begins, as one each would overflow the headers.
  const browserCookie = new HostCookie(context.settings, 'lemonmart_signing_in', 'lax');

  routes.post(
    `${SESSION_PATH}/sign-in`,
    { schema: { body: signInRequestSchema } },
    async (request, reply) => {
      sessions.handleIn(request);
      await countSignInStart(context.db, request.ip);
      const { inWindow, maxAge, acrValues } = request.body;
      const begun: Begun = {
        state: randomSecret() + (inWindow ? `;${WINDOW_STATE}` : ''),
        nonce: randomSecret(),
        verifier: randomSecret(),
        maxAge,
        formerId: (await sessions.find(request))?.id,
        isStepUp: maxAge !== undefined || acrValues !== undefined,
      };
      const url = await provider.client.signInUrl(request.body, begun).catch((error: unknown) => {
        throw asProblem(error);
      });
      const browser = browserCookie.read(request) ?? randomSecret();
      await issueTicket(context, ticketFor(browser, begun.state), begun, SIGN_IN_MAY_TAKE_SECONDS);
      browserCookie.set(reply, browser, SIGN_IN_MAY_TAKE_SECONDS);
      return { url };
    },
  );

  routes.get(`/${CALLBACK_PATH}`, { exposeHeadRoute: false }, async (request, reply) => {
    const { search, searchParams } = new URL(request.url, context.settings.publicUrl);
    const state = searchParams.get('state') ?? '';
    const problem = await complete(request, reply, state, search).catch((error: unknown) =>
      explain(error, request),
    );
    // Whatever happened, the code must not stay in the address of a page on this origin.
    // Without the "#", a browser would carry over a fragment that holds it.
    const outcome = new URLSearchParams({ state, ...(problem && { problem }) });
    return reply.redirect(`/${SIGNED_IN_PATH}?${outcome.toString()}#`, 303);
  });

  async function complete(
    request: FastifyRequest,
    reply: FastifyReply,
    state: string,
    query: string,
  ): Promise<string | undefined> {
    const browser = browserCookie.read(request);
    const begun = browser && (await redeemTicket<Begun>(context, ticketFor(browser, state)));
    if (!begun) throw new SignInRefused(NOT_BEGUN);
    const tokens = await provider.client.redeem(query, begun);
    const former = begun.formerId ? await store.byId(begun.formerId) : await sessions.find(request);
    if (begun.isStepUp && former && former.tokens.user.id !== tokens.user.id) {
      await provider.client.revoke(tokens).catch(() => undefined);
      return OTHER_USER;
    }
    sessions.cookie.set(reply, await store.create(tokens, former), SESSION_SECONDS);
    return undefined;
  }
}

const ticketFor = (browser: string, state: string): string =>
  JSON.stringify(['sign-in', browser, state]);

function explain(error: unknown, { log, id }: FastifyRequest): string {
  if (error instanceof SignInRefused) {
    log.warn({ reason: error.message }, 'sign-in refused');
    return error.message;
  }
  log.error({ err: error }, 'request failed');
  return error instanceof ProviderUnavailable
    ? `The sign-in service cannot be used. ${error.message}`
    : `The server failed. Its log has the cause, under request ${id}.`;
}
