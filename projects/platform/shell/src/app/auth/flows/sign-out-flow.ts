import { inject, Service } from '@angular/core';
import { AUTH_LOG } from '@lemonmart/auth';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { BrowserPage, type Destination } from '../browser-page';
import { withDeadline } from '../../config/deadline';
import { ProviderLoader } from '../providers/provider-loader';
import { CurrentSession } from '../session/current-session';
import { PageExit } from '../session/page-exit';
import type { Session } from '../session/session';
import { SessionStore } from '../session/session-store';
import { TabChannel } from '../session/tab-channel';

const PROVIDER_WAIT_MS = 5000;

/** What the signed-out page has to explain. */
export type SignOutNote = 'idle' | 'provider-down';

/** Signs out here first and at the provider second, so that no outage can keep a user signed in. */
@Service()
export class SignOutFlow {
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #store = inject(SessionStore);
  readonly #channel = inject(TabChannel);
  readonly #providers = inject(ProviderLoader);
  readonly #pageExit = inject(PageExit);
  readonly #log = inject(AUTH_LOG);

  async signOut(note?: SignOutNote): Promise<void> {
    const { session } = this.#current.state;
    if (!session || this.#page.closing()) return;
    this.#log(
      `Signing out, because ${note === 'idle' ? 'no tab has been used for too long' : 'the user asked to'}.`,
    );
    this.#store.invalidateSessions();
    this.#store.clearTab();
    this.#store.browser.set('force-login', 'yes');
    if (note) this.#store.tab.set(note, 'yes');
    this.#channel.post({ type: 'signed-out' });
    await this.#pageExit.leaveFor(this.#destination(session));
  }

  /** Whether the last sign-out left this note. Reading it removes it. */
  takeNote(note: SignOutNote): boolean {
    const left = this.#store.tab.get(note) !== null;
    this.#store.tab.remove(note);
    return left;
  }

  async #destination(session: Session): Promise<Destination> {
    const down = (): string => {
      this.#store.tab.set('provider-down', 'yes');
      return SIGNED_OUT_PATH;
    };
    return withDeadline(this.#tellProvider(session).catch(down), PROVIDER_WAIT_MS, down);
  }

  async #tellProvider(session: Session): Promise<Destination> {
    const provider = await this.#providers.load();
    if (provider.kind === 'form') {
      await provider.revoke(session);
      return SIGNED_OUT_PATH;
    }
    // Some providers do not let a browser revoke. Their session must end all the same.
    const revoking = provider.revoke(session).catch(() => undefined);
    const [page] = await Promise.all([
      provider.signOutPage(session),
      withDeadline(revoking, PROVIDER_WAIT_MS / 2, () => undefined),
    ]);
    return page ?? SIGNED_OUT_PATH;
  }
}
