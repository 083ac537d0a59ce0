import { inject, Injector, Service, signal } from '@angular/core';
import { Router } from '@angular/router';
import { AUTH_LOG } from '@lemonmart/auth';
import { Toasts } from '@lemonmart/ui/host';
import { BrowserPage } from '../browser-page';
import type { Grant, SignInIntent } from '../providers/identity-provider';
import { CurrentSession } from '../session/current-session';
import { PageExit } from '../session/page-exit';
import { SessionStore } from '../session/session-store';
import { TabSync } from '../session/tab-sync';

export const SIGN_IN_PATH = 'auth/sign-in';

/** How a sign-in starts and ends, whichever provider does the middle. */
@Service()
export class SignInFlow {
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #store = inject(SessionStore);
  readonly #sync = inject(TabSync);
  readonly #pageExit = inject(PageExit);
  readonly #toasts = inject(Toasts);
  readonly #injector = inject(Injector);
  readonly #log = inject(AUTH_LOG);
  #returnUrl = '/';
  #proceeding: Promise<boolean> | undefined;

  /** Whether the user of an expired sign-in is being asked, in a dialog, to sign in again. */
  readonly dialogOpen = signal(false);

  get intent(): SignInIntent {
    const { status, session } = this.#current.state;
    return status === 'expired'
      ? { returnUrl: safeReturnUrl(this.#router.url), userId: session?.user.id }
      : { returnUrl: this.#returnUrl };
  }

  /** After a sign-out the provider may still remember the last user, who must not come back. */
  get forceLogin(): boolean {
    return this.#store.browser.get('force-login') !== null;
  }

  async start(returnUrl?: string): Promise<void> {
    await this.#current.whenRestored();
    if (this.#page.closing()) return this.#pageExit.closeScreen();
    const { status } = this.#current.state;
    if (status === 'expired') this.dialogOpen.set(true);
    if (status !== 'signed-out') return;

    this.#returnUrl = safeReturnUrl(returnUrl ?? this.#router.url);
    // The address stays what was asked for, so a reload of the sign-in page still leads there.
    const browserUrl = this.#returnUrl;
    await this.#router.navigateByUrl(`/${SIGN_IN_PATH}`, { browserUrl, replaceUrl: true });
  }

  async finish(grant: Grant, intent: SignInIntent = this.intent): Promise<void> {
    await this.#current.whenRestored();
    if (this.#page.closing()) return;
    const resuming = this.#current.state.status === 'expired' && !this.#isOnAuthPage;
    this.#store.browser.remove('force-login');
    this.#store.browser.set('active-at', String(Date.now()));
    this.#log(
      `Signed in. The token lasts ${grant.lifetimeSeconds} s, and ${grant.renewable ? 'can' : 'cannot'} be renewed.`,
    );
    this.#sync.adoptIfNewer(this.#current.create(grant));
    // Someone else's sign-in has replaced this page's user, and a fresh page is on its way.
    if (this.#page.closing()) return;

    this.#toasts.show(`Welcome${resuming ? ' back' : ''}, ${grant.user.name}.`);
    if (resuming) return;
    const isTheirs = (intent.userId ?? grant.user.id) === grant.user.id;
    await this.proceed(isTheirs ? intent.returnUrl : '/');
  }

  /** Moves a signed-in user on from a sign-in page, unless they are already on their way. */
  async proceed(returnUrl = this.#returnUrl): Promise<void> {
    this.#proceeding ??= this.#router
      .navigateByUrl(safeReturnUrl(returnUrl), { replaceUrl: true })
      .finally(() => {
        this.#proceeding = undefined;
        this.#returnUrl = '/';
      });
    await this.#proceeding;
  }

  get #isOnAuthPage(): boolean {
    return this.#router.url.startsWith('/auth/');
  }

  get #router(): Router {
    return this.#injector.get(Router);
  }
}

const SITE = 'https://shell.invalid';

/** The router URL to open after sign-in. One that leaves the site, or signs in again, is ignored. */
export function safeReturnUrl(url: unknown): string {
  if (typeof url !== 'string' || !url.startsWith('/') || !URL.canParse(url, SITE)) return '/';
  const { origin, pathname } = new URL(url, SITE);
  return origin === SITE && !/^\/(\/|auth(\/|;|$))/.test(pathname) ? url : '/';
}
