import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import { recordAudit } from '../../audit/public-api.ts';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { actorOf, changePeople, checkPassword, endSignIn } from '../../people/public-api.ts';
import { listSignIns } from '../built-in/sign-in-activity.ts';
import { takeExpiredNotice } from '../pages/expired-notice.ts';
import { csrfInput, posted, renderForm, submitForm } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import { messagePage, sendPage } from '../pages/page.ts';
import { EMAIL_FIELD, PASSWORD_FIELD } from '../pages/sign-in-page.ts';
import { enrolSteps } from '../second-factor/enrol-steps.ts';
import { saveProof, startProof } from '../second-factor/proof.ts';
import { addStep, advance } from '../second-factor/steps.ts';
import type { Flow } from '../second-factor/steps.ts';
import { recoverStep, verifyStep } from '../second-factor/verify-steps.ts';
import { UNKNOWN_BROWSER } from './browser-name.ts';
import { newCodesStep, removeStep } from './factor-steps.ts';
import { ALL_OTHERS, SECURITY_PATH, securityPage } from './security-page.ts';
import { signedInAt } from './signed-in.ts';
import type { SignedIn } from './signed-in.ts';

const CONFIRM_PATH = `${SECURITY_PATH}/confirm`;
const SIGNED_OUT_PATH = `${SECURITY_PATH}/signed-out`;
const OWN_PAGE = new RegExp(`^${SECURITY_PATH}(/[\\w-]+)+$`);

/**
 * A person's second factors and sign-ins. A session is enough to see them and to end a sign-in.
 * To change a factor takes the password and any factor anew, so a browser left signed in is not.
 */
export function securityRoutes(routes: Routes, context: ServerContext, provider: Provider): void {
  const { settings } = context;

  async function whoIsAt(reply: FastifyReply): Promise<SignedIn> {
    const signedIn = await signedInAt(context, provider, reply);
    if (signedIn) return signedIn;
    throw new Problem(
      403,
      'You are not signed in here. Sign in, then open Security on your profile.',
    );
  }

  async function askPassword(reply: FastifyReply, refusal?: Problem): Promise<FastifyReply> {
    const signedIn = await whoIsAt(reply);
    const email = { ...EMAIL_FIELD, value: signedIn.account.email, readonly: true };
    const form = { fields: [email, PASSWORD_FIELD], submit: 'Confirm', refusal };
    return sendPage(reply, settings, {
      title: 'Confirm that it is you',
      content: [
        takeExpiredNotice(reply, settings),
        renderForm(reply, csrfInput(reply, settings), form),
        flowOf(context, signedIn).exit,
      ],
    });
  }

  async function confirm(reply: FastifyReply): Promise<FastifyReply> {
    const { request } = reply;
    const signedIn = await whoIsAt(reply);
    const guess = { email: signedIn.account.email, password: posted(request, 'password') };
    const account = await checkPassword(context, { ...guess, ip: request.ip });
    const { next } = request.query as { next?: unknown };
    const wanted = typeof next === 'string' && OWN_PAGE.test(next) ? next : undefined;
    const flow = flowOf(context, signedIn);
    const proof = await startProof(context, flow.id, account, wanted);
    return advance({ reply, context, flow, proof });
  }

  routes.get(SECURITY_PATH, async (_request, reply) =>
    sendPage(reply, settings, await securityPage(reply, context, await whoIsAt(reply))),
  );
  routes.post(SECURITY_PATH, async (request, reply) => {
    const signedIn = await whoIsAt(reply);
    const chosen = posted(request, 'end');
    await endChosen(context, signedIn, chosen);
    return reply.redirect(chosen === signedIn.sessionUid ? SIGNED_OUT_PATH : SECURITY_PATH, 303);
  });
  routes.get(SIGNED_OUT_PATH, (_request, reply) => {
    const message = 'To go on in this browser, sign in again.';
    return sendPage(reply, settings, messagePage(settings, 'This sign-in has ended', message));
  });
  routes.get(CONFIRM_PATH, (_request, reply) => askPassword(reply));
  routes.post(CONFIRM_PATH, (_request, reply) => submitForm(reply, confirm, askPassword));

  const open = async (reply: FastifyReply): Promise<Flow> => flowOf(context, await whoIsAt(reply));
  const changes = [...enrolSteps(provider, ['done']), removeStep(SIGNED_OUT_PATH), newCodesStep];
  for (const step of [verifyStep, recoverStep, ...changes]) {
    addStep({ routes, context, route: SECURITY_PATH, open }, step);
  }
}

function flowOf(context: ServerContext, { sessionUid }: SignedIn): Flow {
  return {
    id: `session:${sessionUid}`,
    path: SECURITY_PATH,
    exit: html`<p class="aside"><a href="${SECURITY_PATH}">Cancel</a></p>`,
    passwordPage: (next) => `${CONFIRM_PATH}?${new URLSearchParams({ next }).toString()}`,
    demandsFactor: () => false,
    async finish(reply, proof) {
      await saveProof(context, proof, { next: undefined });
      return reply.redirect(proof.progress.next ?? SECURITY_PATH, 303);
    },
  };
}

function endChosen(context: ServerContext, signedIn: SignedIn, chosen: string): Promise<void> {
  const { account } = signedIn;
  return changePeople(context, async ({ db: trx }) => {
    for (const { sessionUid, browser } of await listSignIns(trx, account.id)) {
      const isChosen =
        chosen === ALL_OTHERS ? sessionUid !== signedIn.sessionUid : sessionUid === chosen;
      if (!isChosen) continue;
      await endSignIn(trx, account.id, sessionUid);
      const summary = `Ended their sign-in in ${browser ?? UNKNOWN_BROWSER}.`;
      await recordAudit(trx, { actor: actorOf(account), action: 'user.sign-in-ended', summary });
    }
  });
}
