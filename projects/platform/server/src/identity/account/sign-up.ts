import type { FastifyReply, FastifyRequest } from 'fastify';
import { newPersonSchema } from '#contracts/people';
import type { NewPerson } from '#contracts/people';
import { Problem } from '../../http/public-api.ts';
import { addPerson, countSignUp, hashNewPassword } from '../../people/public-api.ts';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { csrfInput, posted, renderForm, submitForm } from '../pages/form.ts';
import type { Field } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import { messagePage, sendPage } from '../pages/page.ts';
import { EMAIL_FIELD } from '../pages/sign-in-page.ts';
import { NEW_PASSWORD_FIELDS, newPassword } from './new-password.ts';

const PATH = '/account/sign-up';

const FIELDS: readonly Field[] = [
  { name: 'first', label: 'First name', autocomplete: 'given-name' },
  { name: 'last', label: 'Last name (optional)', autocomplete: 'family-name', optional: true },
  EMAIL_FIELD,
  ...NEW_PASSWORD_FIELDS,
];

/** Lets people make their own account, which has no role. */
export function signUpRoutes(routes: Routes, context: ServerContext): void {
  const { db, settings } = context;
  if (settings.auth.provider !== 'built-in' || !settings.auth.signUp) {
    routes.all(PATH, () => {
      const { accessContact } = settings.shell.brand;
      throw new Problem(404, `Sign-up is turned off here. Ask ${accessContact} for an account.`);
    });
    return;
  }

  function show(reply: FastifyReply, refusal?: Problem): FastifyReply {
    const form = { fields: FIELDS, submit: 'Create account', refusal };
    return sendPage(reply, settings, {
      title: 'Create an account',
      content: html`${renderForm(reply, csrfInput(reply, settings), form)}
        <p class="aside">Have one already? <a href="/">Sign in</a></p>`,
    });
  }

  async function signUp(reply: FastifyReply): Promise<FastifyReply> {
    const { request } = reply;
    const person = personIn(request);
    const password = newPassword(request);
    await countSignUp(db, request.ip);
    const passwordHash = await hashNewPassword(password, person.email);
    await addPerson(context, person, { passwordHash });
    return reply.redirect(`${PATH}/done`, 303);
  }

  routes.get(PATH, (_request, reply) => show(reply));
  routes.post(PATH, (_request, reply) => submitForm(reply, signUp, show));
  routes.get(`${PATH}/done`, (_request, reply) => {
    const message = `You can sign in now. Ask ${settings.shell.brand.accessContact} for access.`;
    return sendPage(reply, settings, messagePage(settings, 'Your account is ready', message));
  });
}

function personIn(request: FastifyRequest): NewPerson {
  const { data, error } = newPersonSchema.safeParse({
    name: { first: posted(request, 'first'), last: posted(request, 'last') },
    email: posted(request, 'email'),
  });
  if (data) return data;
  const errors = error.issues.map(({ path, message }) => ({ field: String(path.at(-1)), message }));
  throw new Problem(400, 'The form is not complete.', { errors });
}
