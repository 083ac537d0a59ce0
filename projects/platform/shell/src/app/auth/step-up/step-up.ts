import {
  ApplicationRef,
  createComponent,
  EnvironmentInjector,
  inject,
  inputBinding,
  Service,
} from '@angular/core';
import { AUTH_LOG, type StepUpDemand, StepUpError } from '@lemonmart/auth';
import { Toasts } from '@lemonmart/ui/host';
import { strictestOf } from '#contracts/identity';
import { BrowserPage } from '../browser-page';
import type { Grant } from '../providers/identity-provider';
import { serverTime } from '../providers/oidc/response-checks';
import { ProviderLoader } from '../providers/provider-loader';
import { CurrentSession } from '../session/current-session';
import { Renewal } from '../session/renewal';
import { SessionStore } from '../session/session-store';
import { TabSync } from '../session/tab-sync';
import { demandIn, isSame, meets } from './demands';
import { LEFT_AT, Prompt, stepUpError } from './prompt';
import { StepUpDialog } from './step-up-dialog';

/** The clocks that are compared count whole seconds. */
const ROUNDING_SECONDS = 2;
/** How long a user who left this tab to prove it may take to come back. */
const AWAY_MS = 10 * 60_000;

/** Gets a recent or stronger sign-in from this page's user, with one prompt for all who need it. */
@Service()
export class StepUp {
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #store = inject(SessionStore);
  readonly #sync = inject(TabSync);
  readonly #renewal = inject(Renewal);
  readonly #providers = inject(ProviderLoader);
  readonly #toasts = inject(Toasts);
  readonly #log = inject(AUTH_LOG);
  readonly #app = inject(ApplicationRef);
  readonly #injector = inject(EnvironmentInjector);
  #latest: { prompt: Prompt; done: Promise<void>; endedAt: number } | undefined;
  #clockOffset: Promise<number> | undefined;

  /**
   * For guards: asks unless the sign-in meets the demand, and checks what the provider gave.
   * @throws StepUpError
   */
  async ensure(demand: StepUpDemand): Promise<void> {
    await this.#current.whenRestored();
    const leftAt = Number(this.#store.tab.get(LEFT_AT));
    this.#store.tab.remove(LEFT_AT);
    if (await this.#isMet(demand, Date.now() - leftAt < AWAY_MS ? leftAt : undefined)) return;
    try {
      const { openedAt } = await this.#ask(demand, performance.now());
      if (!(await this.#isMet(demand, openedAt))) throw stepUpError('step-up-unmet');
    } catch (error) {
      // A guard has no screen on which to say why it refused.
      if (error instanceof StepUpError && error.code !== 'step-up-cancelled') {
        this.#toasts.show(error.message, { kind: 'error' });
      }
      throw error;
    }
  }

  /**
   * For an API's challenge. The API is left to judge the outcome, as it may know more than the claims.
   * @param sentAt When the request left, by `performance.now()`.
   * @param isRepeat The request has had its one more try.
   * @throws StepUpError
   */
  async answer(challenge: string, sentAt: number, isRepeat: boolean): Promise<void> {
    this.#log(`An API demands more of the sign-in${isRepeat ? ', again' : ''}: ${challenge}`);
    if (isRepeat) throw stepUpError('step-up-unmet');
    await this.#ask(demandIn(challenge), sentAt);
  }

  /** @param since A prompt that ended after this was, to the user, about this demand too. */
  async #ask(demand: StepUpDemand, since: number): Promise<Prompt> {
    const latest = this.#latest;
    if (!latest || latest.endedAt < since) return this.#open(demand);
    const { prompt, done } = latest;
    const both = strictestOf(prompt.demand, demand);
    const isAsked =
      both.acrValues?.length !== 0 && (!prompt.hasBegun || isSame(both, prompt.demand));
    if (isAsked) prompt.demand = both;
    await done;
    if (isAsked || (await this.#isMet(demand, prompt.openedAt))) return prompt;
    return this.#latest === latest ? this.#open(demand) : this.#ask(demand, since);
  }

  async #open(demand: StepUpDemand): Promise<Prompt> {
    const { session } = this.#current.state;
    if (!session || this.#page.closing()) throw stepUpError('step-up-unavailable');
    const prompt = new Prompt(demand, session.user);
    const done = this.#show(prompt)
      .then((grant) => this.#adopt(grant, prompt))
      .finally(() => (latest.endedAt = performance.now()));
    const latest = { prompt, done, endedAt: Infinity };
    this.#latest = latest;
    await done;
    return prompt;
  }

  async #show(prompt: Prompt): Promise<Grant | undefined> {
    const dialog = createComponent(StepUpDialog, {
      environmentInjector: this.#injector,
      bindings: [inputBinding('prompt', () => prompt)],
    });
    const element = dialog.location.nativeElement as HTMLElement;
    document.body.append(element);
    this.#app.attachView(dialog.hostView);
    dialog.onDestroy(() => element.remove());
    return prompt.outcome.finally(() => dialog.destroy());
  }

  async #adopt(grant: Grant | undefined, { user }: Prompt): Promise<void> {
    const provider = await this.#providers.load();
    // A form has just been filled in, whether or not its token says so.
    const authTime = provider.kind === 'form' ? await this.#now() : grant?.authTime;
    this.#sync.syncFromStorage();
    const isStillHere = this.#current.state.session?.user.id === user.id && !this.#page.closing();
    if (isStillHere && grant?.user.id === user.id) {
      this.#store.browser.remove('force-login');
      this.#log('The user has signed in again, to meet a demand.');
      this.#sync.adoptIfNewer(this.#current.create({ ...grant, authTime }));
      return;
    }
    // The provider now remembers whoever that was, and may have ended this page's sign-in for them.
    this.#store.browser.set('force-login', 'yes');
    if (grant) await provider.revoke(grant).catch(() => undefined);
    if (!isStillHere) throw stepUpError('step-up-cancelled');
    if (this.#current.live?.renewable) {
      await this.#renewal
        .renew('someone else has signed in at the provider')
        .catch(() => undefined);
    }
    throw stepUpError('step-up-other-user');
  }

  /** @param askedAt The age is counted up to then, so that time spent proving it does not count. */
  async #isMet(demand: StepUpDemand, askedAt?: number): Promise<boolean> {
    const since = askedAt === undefined ? 0 : (Date.now() - askedAt) / 1000 + ROUNDING_SECONDS;
    if (demand.maxAge === 0 && askedAt === undefined) return false;
    const now = demand.maxAge === undefined ? 0 : await this.#now();
    const session = this.#current.live;
    return session !== null && meets(session, demand, now - since);
  }

  /** In seconds, by the server's clock: this device's may be wrong by any amount. */
  async #now(): Promise<number> {
    this.#clockOffset ??= serverTime(this.#page.baseUrl).then((time) => time - Date.now() || 0);
    return (Date.now() + (await this.#clockOffset)) / 1000;
  }
}
