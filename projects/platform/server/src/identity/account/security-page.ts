import type { FastifyReply } from 'fastify';
import type { ServerContext } from '../../core/public-api.ts';
import { countRecoveryCodes, listFactors } from '../../people/public-api.ts';
import type { Account, Factor } from '../../people/public-api.ts';
import { listSignIns } from '../built-in/sign-in-activity.ts';
import type { SignIn } from '../built-in/sign-in-activity.ts';
import { csrfInput } from '../pages/form.ts';
import { html } from '../pages/html.ts';
import type { Markup } from '../pages/html.ts';
import type { Page } from '../pages/page.ts';
import { timeAgo } from '../pages/time-ago.ts';
import { passkeysWork } from '../second-factor/passkeys.ts';
import { UNKNOWN_BROWSER } from './browser-name.ts';
import type { SignedIn } from './signed-in.ts';

export const SECURITY_PATH = '/account/security';
export const ALL_OTHERS = 'all-others';

export async function securityPage(
  reply: FastifyReply,
  context: ServerContext,
  { account, sessionUid }: SignedIn,
): Promise<Page> {
  const signIns = await listSignIns(context.db, account.id);
  const here = signIns.filter((each) => each.sessionUid === sessionUid);
  const others = signIns.filter((each) => each.sessionUid !== sessionUid);
  return {
    title: 'Security',
    content: html`<p class="hint">${account.email}</p>
      ${await factorsSection(context, account)}
      <section aria-labelledby="sign-ins">
        <h2 id="sign-ins">Where you are signed in</h2>
        <form method="post">
          ${csrfInput(reply, context.settings)}
          <ul class="rows">
            ${here.map((each) => signInRow({ ...each, lastAt: Date.now() }, true))}
            ${others.map((each) => signInRow(each, false))}
          </ul>
          ${
            others.length > 1 &&
            html`<button class="quiet" name="end" value="${ALL_OTHERS}">
              Sign out everywhere else
            </button>`
          }
        </form>
      </section>
      <p class="aside"><a href="/user/profile">Back to your profile</a></p>`,
  };
}

async function factorsSection({ db, settings }: ServerContext, { id }: Account): Promise<Markup> {
  const factors = await listFactors(db, id);
  const codes = await countRecoveryCodes(db, id);
  return html`<section aria-labelledby="factors">
    <h2 id="factors">Second factor</h2>
    ${
      factors.length === 0
        ? html`<p class="hint">You have none, so your password alone opens this account.</p>`
        : html`<ul class="rows">
            ${factors.map(factorRow)}
            <li>
              <div>
                Recovery codes
                <p class="${codes < 3 ? 'fault' : 'hint'}">${String(codes)} left</p>
              </div>
              <a
                class="button quiet"
                href="${SECURITY_PATH}/new-codes"
                aria-label="Replace recovery codes"
                >Replace</a
              >
            </li>
          </ul>`
    }
    <a class="button quiet" href="${SECURITY_PATH}/add-app">Add an authenticator app</a>
    ${
      passkeysWork(settings) &&
      html`<a class="button quiet" href="${SECURITY_PATH}/add-passkey">Add a passkey</a>`
    }
  </section>`;
}

function factorRow({ id, name, createdAt, usedAt }: Factor): Markup {
  return html`<li>
    <div id="factor-${id}">
      ${name}
      <p class="hint">Added ${timeAgo(createdAt)}</p>
      ${usedAt !== null && html`<p class="hint">Last used ${timeAgo(usedAt)}</p>`}
    </div>
    <a class="button quiet" href="${SECURITY_PATH}/remove/${id}" aria-describedby="factor-${id}"
      >Remove</a
    >
  </li>`;
}

function signInRow({ sessionUid, browser, firstAt, lastAt }: SignIn, isHere: boolean): Markup {
  const name = (browser ?? UNKNOWN_BROWSER).replace(/^./, (first) => first.toUpperCase());
  return html`<li>
    <div id="sign-in-${sessionUid}">
      ${name} ${isHere && html`<strong class="tag">This browser</strong>`}
      ${firstAt !== null && html`<p class="hint">First seen ${timeAgo(firstAt)}</p>`}
      ${lastAt !== null && html`<p class="hint">Last seen ${timeAgo(lastAt)}</p>`}
    </div>
    <button class="quiet" name="end" value="${sessionUid}" aria-describedby="sign-in-${sessionUid}">
      Sign out
    </button>
  </li>`;
}
