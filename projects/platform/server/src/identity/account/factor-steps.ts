import { Problem } from '../../http/public-api.ts';
import { factorRequired, removeFactor, renewRecoveryCodes } from '../../people/public-api.ts';
import type { Factor } from '../../people/public-api.ts';
import { csrfInput, renderForm } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import { saveAndAdvance } from '../second-factor/steps.ts';
import type { Step, Visit } from '../second-factor/steps.ts';

function chosenFactor({ reply, proof }: Visit): Factor | undefined {
  const { id } = reply.request.params as { id: string };
  return proof.factors.find((factor) => factor.id === id);
}

/** @param signedOutPath Where the removal of the last factor leads. */
export function removeStep(signedOutPath: string): Step {
  return {
    path: 'remove/:id',
    stages: ['done'],
    page(visit, refusal) {
      const { reply, context, flow, proof } = visit;
      const factor = chosenFactor(visit);
      if (!factor) throw new Problem(404, 'That second factor has been removed already.');
      const title = 'Remove this second factor?';
      const isLast = proof.factors.length === 1;
      if (isLast && factorRequired(proof.account.roles, context.settings)) {
        const reason = html`<p>
          It is your only one, and your role needs one. Add another first.
        </p>`;
        return { title: 'This second factor must stay', content: [reason, flow.exit] };
      }
      const csrf = csrfInput(reply, context.settings);
      return {
        title,
        content: [
          html`<p class="notice">${factor.name}</p>`,
          isLast &&
            html`<p>
              It is your only one. Your password alone will then open this account. Your recovery
              codes will stop working, and you will be signed out everywhere.
            </p>`,
          renderForm(reply, csrf, { fields: [], submit: 'Remove', refusal }),
          flow.exit,
        ],
      };
    },
    async submit(visit) {
      const { reply, context, flow, proof } = visit;
      const factor = chosenFactor(visit);
      if (factor) await removeFactor(context, proof.progress, factor.id);
      return reply.redirect(factor && proof.factors.length === 1 ? signedOutPath : flow.path, 303);
    },
  };
}

export const newCodesStep: Step = {
  path: 'new-codes',
  stages: ['done'],
  page: ({ reply, context, flow }, refusal) => ({
    title: 'Replace your recovery codes?',
    content: [
      html`<p>Those that you have now will stop working.</p>`,
      renderForm(reply, csrfInput(reply, context.settings), {
        fields: [],
        submit: 'Replace',
        refusal,
      }),
      flow.exit,
    ],
  }),
  async submit(visit) {
    const unsavedCodes = await renewRecoveryCodes(visit.context, visit.proof.progress);
    return saveAndAdvance(visit, { unsavedCodes });
  },
};
