import { SafeStorage } from '@lemonmart/ui';
import { withLock } from '#contracts/locks';
import { integrityOf, LOAD_TIMEOUT_MS } from '../../../config/download';
import { inTime } from '../../failures';
import { FrameElement } from './frame-element';
import type { FrameTarget } from './frame-target';

const NAMESPACE = 'lemonmart.frame-users.v1';

/**
 * Knows whose data each framed app's origin holds, and clears it before anyone else opens the app.
 * That covers every way in which a sign-in can end, also those that run no code.
 */
export class FrameStorage {
  readonly #browser = new SafeStorage('shared', NAMESPACE);
  readonly #tab = new SafeStorage('tab', NAMESPACE);

  /**
   * @param userId Undefined for a visitor.
   * @returns Whether this tab's `sessionStorage` there may be another user's.
   * @throws If it is another user's, and could not be cleared.
   */
  async claim(
    { clearUrl, needsBridge }: FrameTarget,
    userId: string | undefined,
  ): Promise<boolean> {
    if (!clearUrl) return false;
    const { origin } = clearUrl;
    const user = await integrityOf(new TextEncoder().encode(userId));
    const clearOnce = async (): Promise<void> => {
      if (this.#browser.get(origin) === user) return;
      await clear(clearUrl, needsBridge);
      this.#browser.set(origin, user, { dropOlder: true });
    };
    if (this.#browser.get(origin) !== user) await withLock(`${NAMESPACE}:${origin}`, clearOnce);
    const isStale = this.#tab.get(origin) !== user;
    this.#tab.set(origin, user, { dropOlder: true });
    return isStale;
  }
}

/** In a frame, since a browser keeps a frame's storage apart for each site that shows it. */
async function clear(url: URL, needsBridge: boolean): Promise<void> {
  let frame: FrameElement | undefined;
  const clearing = new Promise<void>((resolve, reject) => {
    const fail = (what: string): void => reject(new Error(`${url.origin} ${what}`));
    const refused = (): void => fail("could not clear an earlier user's data. Close other tabs.");
    frame = new FrameElement(
      url,
      { portal: location.origin, relayed: [], halt: true },
      {
        connected: (channel) =>
          void channel
            .ask({ type: 'clear' }, LOAD_TIMEOUT_MS)
            .then((ok) => (ok ? resolve() : refused())),
        silent: () =>
          needsBridge ? fail('could not be reached, or does not serve this app.') : resolve(),
      },
    );
    // The server clears nothing for anyone but the portal.
    Object.assign(frame.iframe, { hidden: true, referrerPolicy: 'origin' });
    document.body.append(frame.iframe);
  });
  await inTime(clearing, `${url.origin} did not answer`).finally(() => frame?.remove());
}
