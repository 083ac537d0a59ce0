import { csrfInput, posted, renderForm } from '../pages/form.ts';
import type { Field } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import { checkAppCode, checkRecoveryCode } from './check-factor.ts';
import { PASSKEY_FIELD, PASSKEY_SCRIPT, passkeyForm } from './passkey-form.ts';
import { checkPasskey, passkeysWork, requestOptions } from './passkeys.ts';
import { saveAndAdvance } from './steps.ts';
import type { Step } from './steps.ts';

export const CODE_FIELD: Field = {
  name: 'code',
  label: 'Code',
  kind: 'digits',
  autocomplete: 'one-time-code',
  hint: 'The six digits that your authenticator app shows.',
};

const RECOVERY_FIELD: Field = {
  name: 'code',
  label: 'Recovery code',
  kind: 'code',
  autocomplete: 'off',
  hint: 'One of those that you saved with your first second factor. Each works once.',
};

export const verifyStep: Step = {
  path: 'verify',
  stages: ['verify'],
  async page({ reply, context, flow, proof }, refusal) {
    const has = (kind: string): boolean => proof.factors.some((factor) => factor.kind === kind);
    const byPasskey = has('passkey') && passkeysWork(context.settings);
    const csrf = csrfInput(reply, context.settings);
    return {
      title: 'Use your second factor',
      script: byPasskey ? PASSKEY_SCRIPT : undefined,
      content: [
        html`<p class="hint">${proof.account.email}</p>`,
        has('totp')
          ? renderForm(reply, csrf, { fields: [CODE_FIELD], submit: 'Verify', refusal })
          : refusal && html`<p class="notice" role="alert">${refusal.message}</p>`,
        byPasskey &&
          passkeyForm(csrf, {
            options: await requestOptions(context, proof),
            submit: 'Use a passkey',
            isMain: !has('totp'),
          }),
        !byPasskey && !has('totp') && html`<p>Passkeys do not work at this address.</p>`,
        html`<p class="aside"><a href="${flow.path}/recover">Use a recovery code</a></p>`,
        flow.exit,
      ],
    };
  },
  async submit(visit) {
    const { request } = visit.reply;
    const answer = posted(request, PASSKEY_FIELD);
    const passed = await (answer === ''
      ? checkAppCode(visit, posted(request, 'code'))
      : checkPasskey(visit, answer));
    return saveAndAdvance(visit, passed);
  },
};

export const recoverStep: Step = {
  path: 'recover',
  stages: ['verify'],
  page({ reply, context: { settings }, flow }, refusal) {
    const form = { fields: [RECOVERY_FIELD], submit: 'Verify', refusal };
    return {
      title: 'Use a recovery code',
      content: html`${renderForm(reply, csrfInput(reply, settings), form)}
        <p class="aside">
          None left? Ask ${settings.shell.brand.accessContact} to reset your second factor.
        </p>
        <p class="aside"><a href="${flow.path}/verify">Use your second factor</a></p>`,
    };
  },
  async submit(visit) {
    return saveAndAdvance(
      visit,
      await checkRecoveryCode(visit, posted(visit.reply.request, 'code')),
    );
  },
};
