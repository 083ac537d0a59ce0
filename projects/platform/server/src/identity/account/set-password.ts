import type { FastifyReply } from 'fastify';
import type { Problem } from '../../http/public-api.ts';
import { linkHolder, SET_PASSWORD_PATH, setPasswordByLink } from '../../people/public-api.ts';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { csrfInput, renderForm, submitForm } from '../pages/form.ts';
import { messagePage, sendPage } from '../pages/page.ts';
import { EMAIL_FIELD } from '../pages/sign-in-page.ts';
import { NEW_PASSWORD_FIELDS, newPassword } from './new-password.ts';

/** Where a one-time link leads. */
export function setPasswordRoutes(routes: Routes, context: ServerContext): void {
  const { settings } = context;

  async function show(reply: FastifyReply, refusal?: Problem): Promise<FastifyReply> {
    const { email } = await linkHolder(context, tokenOf(reply));
    // The email says whose link it is, and tells a password manager what to save it under.
    const fields = [{ ...EMAIL_FIELD, value: email, readonly: true }, ...NEW_PASSWORD_FIELDS];
    const form = { fields, submit: 'Set password', refusal };
    const content = renderForm(reply, csrfInput(reply, settings), form);
    return sendPage(reply, settings, { title: 'Set your password', content });
  }

  async function set(reply: FastifyReply): Promise<FastifyReply> {
    await setPasswordByLink(context, tokenOf(reply), newPassword(reply.request));
    return reply.redirect(`${SET_PASSWORD_PATH}/done`, 303);
  }

  routes.get(SET_PASSWORD_PATH, (_request, reply) => show(reply));
  routes.post(SET_PASSWORD_PATH, (_request, reply) => submitForm(reply, set, show));
  routes.get(`${SET_PASSWORD_PATH}/done`, (_request, reply) => {
    const message = 'You can now sign in with your email and this password.';
    return sendPage(reply, settings, messagePage(settings, 'Your password is saved', message));
  });
}

function tokenOf({ request }: FastifyReply): string {
  const { token } = request.query as { token?: unknown };
  return typeof token === 'string' ? token : '';
}
