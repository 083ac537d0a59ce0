import type { FastifyReply } from 'fastify';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import type { Problem } from '../../http/public-api.ts';
import { leaveExpiredNotice } from '../pages/expired-notice.ts';
import { submitForm } from '../pages/form.ts';
import type { Markup } from '../pages/html.ts';
import { sendPage } from '../pages/page.ts';
import type { Page } from '../pages/page.ts';
import { findProof, owesFactor, saveProof } from './proof.ts';
import type { Progress, Proof } from './proof.ts';

/** Or a reload would spend a guess on the same wrong code, and Back would end at the browser's error. */
const FORGET_POST = "history.replaceState(null, '', location.href);";

/** What the steps after a password are for: a sign-in, or a change under Security. */
export interface Flow {
  /** Of something that only this browser can present. The proof is kept under it. */
  readonly id: string;
  /** The steps' pages are below it. */
  readonly path: string;
  /** A link out, for whoever cannot go on. */
  readonly exit: Markup;
  /** Where the password is asked, for a browser that was going to `wanted`. */
  passwordPage(wanted: string): string;
  /** Whether someone who has no second factor must add one. */
  demandsFactor(proof: Proof): boolean;
  finish(reply: FastifyReply, proof: Proof): FastifyReply | Promise<FastifyReply>;
}

export interface FlowSite {
  readonly routes: Routes;
  readonly context: ServerContext;
  /** The route that each flow's `path` matches. */
  readonly route: string;
  /** Undefined when the browser is in none. */
  open(reply: FastifyReply): Promise<Flow | undefined>;
}

export interface Visit {
  readonly reply: FastifyReply;
  readonly context: ServerContext;
  readonly flow: Flow;
  readonly proof: Proof;
}

type Stage = 'verify' | 'add-app' | 'recovery-codes' | 'done';

export interface Step {
  readonly path: string;
  /** At any other, the browser is sent on to where it should be. */
  readonly stages: readonly Stage[];
  page(visit: Visit, refusal?: Problem): Page | Promise<Page>;
  submit(visit: Visit): Promise<FastifyReply>;
}

function stageOf({ flow, proof }: Visit): Stage {
  if (owesFactor(proof)) return 'verify';
  if (proof.factors.length === 0) return flow.demandsFactor(proof) ? 'add-app' : 'done';
  return proof.progress.unsavedCodes ? 'recovery-codes' : 'done';
}

/** Sends the browser to whatever is still owed. Nothing else finishes a flow. */
export async function advance(visit: Visit): Promise<FastifyReply> {
  const { reply, flow, proof } = visit;
  const stage = stageOf(visit);
  return stage === 'done'
    ? flow.finish(reply, proof)
    : reply.redirect(`${flow.path}/${stage}`, 303);
}

export async function saveAndAdvance(
  visit: Visit,
  changes: Partial<Progress>,
): Promise<FastifyReply> {
  return advance({ ...visit, proof: await saveProof(visit.context, visit.proof, changes) });
}

export function addStep(site: FlowSite, step: Step): void {
  const { routes, context, route } = site;

  async function enter(
    reply: FastifyReply,
    act: (visit: Visit) => Promise<FastifyReply>,
  ): Promise<FastifyReply> {
    const flow = await site.open(reply);
    const proof = flow && (await findProof(context, flow.id));
    if (!proof) {
      if (reply.request.method === 'POST') void leaveExpiredNotice(reply, context.settings);
      return reply.redirect(flow?.passwordPage(reply.request.url) ?? '/', 303);
    }
    const visit = { reply, context, flow, proof };
    return step.stages.includes(stageOf(visit)) ? act(visit) : advance(visit);
  }

  // It enters anew after a refusal too: of a double click, the first may have gone through.
  const show = (reply: FastifyReply, refusal?: Problem): Promise<FastifyReply> =>
    enter(reply, async (visit) => {
      const page = await step.page(visit, refusal);
      const script = refusal ? FORGET_POST + (page.script ?? '') : page.script;
      return sendPage(reply, context.settings, { ...page, script });
    });
  const submit = (reply: FastifyReply): Promise<FastifyReply> =>
    enter(reply, (visit) => step.submit(visit));

  routes.get(`${route}/${step.path}`, (_request, reply) => show(reply));
  routes.post(`${route}/${step.path}`, (_request, reply) => submitForm(reply, submit, show));
}
