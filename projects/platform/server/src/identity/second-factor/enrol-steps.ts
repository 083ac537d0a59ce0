import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import { Problem } from '../../http/public-api.ts';
import { addFactor, fieldProblem, listFactors } from '../../people/public-api.ts';
import type { NewFactor } from '../../people/public-api.ts';
import { browserName } from '../account/browser-name.ts';
import { sessionOf } from '../built-in/sessions.ts';
import { MFA } from '../built-in/strength.ts';
import { csrfInput, posted, renderForm } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import type { Content } from '../pages/html.ts';
import { BY_CODE } from './check-factor.ts';
import { PASSKEY_FIELD, PASSKEY_SCRIPT, passkeyForm } from './passkey-form.ts';
import { checkNewPasskey, creationOptions, passkeysWork } from './passkeys.ts';
import { newOffer } from './proof.ts';
import type { Passed } from './proof.ts';
import { saveAndAdvance } from './steps.ts';
import type { Step, Visit } from './steps.ts';
import { totpLinks, totpStep } from './totp.ts';
import { CODE_FIELD } from './verify-steps.ts';

/** @param stages When a factor may be added. */
export function enrolSteps(provider: Provider, stages: Step['stages']): Step[] {
  const appStep: Step = {
    path: 'add-app',
    stages,
    page: appPage,
    submit(visit) {
      const { id, key } = visit.proof.progress.offered;
      const counter = totpStep(key, posted(visit.reply.request, 'code'));
      if (counter === undefined) {
        const advice = "Type the one that the app shows now, and check your phone's clock.";
        throw fieldProblem('code', `That code is not right. ${advice}`);
      }
      const name = 'Authenticator app';
      return enrol(provider, visit, { id, kind: 'totp', name, counter, secret: key, amr: BY_CODE });
    },
  };
  const passkeyStep: Step = {
    path: 'add-passkey',
    stages,
    page: passkeyPage,
    async submit(visit) {
      const { request } = visit.reply;
      const passkey = await checkNewPasskey(visit, posted(request, PASSKEY_FIELD));
      const name = `Passkey made in ${browserName(request.headers['user-agent'])}`;
      return enrol(provider, visit, { ...passkey, name });
    },
  };
  return [appStep, passkeyStep, codesStep];
}

async function enrol(
  provider: Provider,
  visit: Visit,
  { amr, ...factor }: NewFactor & Pick<Passed, 'amr'>,
): Promise<FastifyReply> {
  const { context, reply, proof } = visit;
  const { account, progress } = proof;
  const session = await sessionOf(provider, reply);
  const unsavedCodes = await addFactor(context, progress, factor, session.uid);
  // This browser has now shown both, so a session that it has need not ask for them again.
  if (session.accountId === account.subject && session.acr !== MFA) {
    await Object.assign(session, { acr: MFA, amr }).persist();
  }
  const factors = await listFactors(context.db, account.id);
  const factorIds = [...progress.factorIds, factor.id];
  const changes = { factorIds, amr, unsavedCodes, offered: newOffer() };
  return saveAndAdvance({ ...visit, proof: { ...proof, factors } }, changes);
}

function whyNeeded({ flow, proof }: Visit): Content {
  return (
    flow.demandsFactor(proof) &&
    html`<p class="notice">To go on, ${proof.account.email} needs a second factor.</p>`
  );
}

const appPage: Step['page'] = (visit, refusal) => {
  const { reply, flow, proof } = visit;
  const { settings } = visit.context;
  const { key } = proof.progress.offered;
  const { uri, qr } = totpLinks(key, settings.shell.brand.name, proof.account.email);
  const form = { fields: [CODE_FIELD], submit: 'Add the app', refusal };
  return {
    title: 'Add an authenticator app',
    content: [
      whyNeeded(visit),
      html`<p>Scan this with the app, or <a href="${uri}">open it on this device</a>.</p>
        <img class="qr" src="${qr}" alt="QR code of the key" />
        <p class="aside">Or type this key into the app:</p>
        <p class="key"><code>${key.replace(/.{4}(?!$)/g, '$& ')}</code></p>`,
      renderForm(reply, csrfInput(reply, settings), form),
      passkeysWork(settings) &&
        html`<p class="aside"><a href="${flow.path}/add-passkey">Add a passkey instead</a></p>`,
      flow.exit,
    ],
  };
};

const passkeyPage: Step['page'] = async (visit, refusal) => {
  const { reply, context, flow, proof } = visit;
  if (!passkeysWork(context.settings)) {
    throw new Problem(404, 'Passkeys need an https address with a host name, or localhost.');
  }
  const options = await creationOptions(context, proof);
  const csrf = csrfInput(reply, context.settings);
  return {
    title: 'Add a passkey',
    script: PASSKEY_SCRIPT,
    content: [
      refusal ? html`<p class="notice" role="alert">${refusal.message}</p>` : whyNeeded(visit),
      html`<p>After your password, you will use your screen lock or a security key.</p>`,
      passkeyForm(csrf, { options, submit: 'Create a passkey', isMain: true }),
      html`<p class="aside">
        <a href="${flow.path}/add-app">Add an authenticator app instead</a>
      </p>`,
      flow.exit,
    ],
  };
};

const codesStep: Step = {
  path: 'recovery-codes',
  stages: ['recovery-codes'],
  page({ reply, context: { settings }, proof }) {
    const codes = proof.progress.unsavedCodes ?? [];
    const heading = `Recovery codes of ${proof.account.email} at ${settings.publicUrl}`;
    const file = encodeURIComponent([heading, '', ...codes, ''].join('\n'));
    return {
      title: 'Save your recovery codes',
      content: html`<p>
          If you lose your second factor, each of these takes its place once. You will not see them
          again.
        </p>
        <ul class="codes" aria-label="Recovery codes">
          ${codes.map((code) => html`<li><code>${code}</code></li>`)}
        </ul>
        <a
          class="button quiet"
          download="recovery-codes.txt"
          href="data:text/plain;charset=utf-8,${file}"
          >Download</a
        >
        <form method="post">${csrfInput(reply, settings)}<button>I have saved them</button></form>`,
    };
  },
  submit: (visit) => saveAndAdvance(visit, { unsavedCodes: undefined }),
};
