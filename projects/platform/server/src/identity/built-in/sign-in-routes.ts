import type { FastifyReply, FastifyRequest } from 'fastify';
import { errors } from 'oidc-provider';
import type Provider from 'oidc-provider';
import type { Interaction } from 'oidc-provider';
import { Problem } from '../../http/public-api.ts';
import { checkPassword, DEMO_PASSWORD, recordSignIn } from '../../people/public-api.ts';
import type { Guess } from '../../people/public-api.ts';
import type { Routes, ServerContext, ServerSettings } from '../../core/public-api.ts';
import { leaveExpiredNotice } from '../pages/expired-notice.ts';
import { posted, submitForm } from '../pages/form.ts';
import { sendSignInPage } from '../pages/sign-in-page.ts';
import { SIGN_IN_PATH } from './addresses.ts';
import { endSession, loginResult, sessionOf } from './sessions.ts';

/** The page that the provider sends a browser to when it needs a password. */
export function signInRoutes(routes: Routes, context: ServerContext, provider: Provider): void {
  const { db, settings } = context;
  const path = `${SIGN_IN_PATH}/:uid`;

  routes.get(path, async (_request, reply) =>
    (await openInteraction(provider, reply))
      ? sendSignInPage(reply, context)
      : reply.redirect('/', 303),
  );

  routes.post(path, async (request, reply) => {
    const interaction = await openInteraction(provider, reply);
    if (!interaction) return leaveExpiredNotice(reply, settings).redirect('/', 303);
    const signIn = async (): Promise<FastifyReply> => {
      const account = await checkPassword(context, guessIn(request, settings));
      const session = await sessionOf(provider, reply);
      // At a shared computer, whoever came before may not have signed out.
      if (session.accountId !== undefined && session.accountId !== account.subject) {
        await endSession(provider, session);
        interaction.session = undefined;
      }
      interaction.result = loginResult(account);
      await interaction.persist();
      await recordSignIn(db, account, new Date());
      return reply.redirect(interaction.returnTo, 303);
    };
    return submitForm(reply, signIn, (again, refusal) => sendSignInPage(again, context, refusal));
  });
}

function guessIn(request: FastifyRequest, settings: ServerSettings): Guess {
  const { ip } = request;
  const demo = settings.demo ? posted(request, 'demo') : '';
  if (demo !== '') return { email: demo, password: DEMO_PASSWORD, ip };
  return { email: posted(request, 'email'), password: posted(request, 'password'), ip };
}

/** The sign-in that this page belongs to, or undefined when it is finished or has expired. */
async function openInteraction(
  provider: Provider,
  { request, raw }: FastifyReply,
): Promise<Interaction | undefined> {
  try {
    return await provider.interactionDetails(request.raw, raw);
  } catch (error) {
    if (!(error instanceof errors.SessionNotFound)) throw error;
  }
  const { uid } = request.params as { uid: string };
  const cookieCame = request.cookies[provider.cookieName('interaction')] !== undefined;
  if (cookieCame || (await provider.Interaction.find(uid))?.isValid !== true) return undefined;
  // Starting again unasked would go round for ever in a browser that refuses cookies.
  throw new Problem(
    400,
    'This browser did not send the cookie that signing in needs. Allow cookies here, and try again.',
  );
}
