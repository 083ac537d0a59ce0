import { inject, Service } from '@angular/core';
import { filter, firstValueFrom, map, of, timeout } from 'rxjs';
import { WINDOW_STATE } from '#contracts/identity';
import { RefusedError } from '../providers/auth-errors';
import { type RedirectProvider, stateOf } from '../providers/identity-provider';
import { TabChannel } from '../session/tab-channel';
import { SignInFlow } from './sign-in-flow';

const HANDOVER_MS = 5000;

/**
 * Signs in through a window of its own, so that the page, and all that was typed on it, stays.
 * The window reports over the tabs' channel, as an opener policy may cut it off from its opener.
 */
@Service()
export class SignInWindow {
  readonly #channel = inject(TabChannel);
  readonly #flow = inject(SignInFlow);

  /** Call it straight from a click, or the browser will block the window. */
  async signIn(provider: RedirectProvider): Promise<void> {
    const popup = openWindow();
    if (!popup) throw new RefusedError('The browser blocked the sign-in window.');
    const { intent, forceLogin } = this.#flow;
    const address = await sendWindowTo(
      popup,
      provider.signInUrl(intent, { inWindow: true, forceLogin }),
    );
    await this.#flow.finish(await provider.complete(await this.callbackOf(address)));
  }

  /** Waits for the window that was sent to this address to come back from the provider. */
  async callbackOf(address: string): Promise<string> {
    const state = stateOf(address);
    const url = await firstValueFrom(
      this.#channel.messages.pipe(
        map((message) => (message.type === 'callback' ? message.url : undefined)),
        filter((url): url is string => url !== undefined && stateOf(url) === state),
      ),
    );
    this.#channel.post({ type: 'callback-taken', url });
    return url;
  }

  /** Whether this page is such a window, come back from the provider. */
  isWindowCallback(url: string): boolean {
    return stateOf(url).endsWith(`;${WINDOW_STATE}`);
  }

  /** Passes the callback to the page that waits for it. Resolves to whether one took it. */
  handOver(url: string): Promise<boolean> {
    this.#channel.post({ type: 'callback', url });
    return firstValueFrom(
      this.#channel.messages.pipe(
        filter((message) => message.type === 'callback-taken' && message.url === url),
        map(() => true),
        timeout({ first: HANDOVER_MS, with: () => of(false) }),
      ),
    );
  }
}

/** Null when the browser blocks it. */
export function openWindow(): Window | null {
  return window.open('', '_blank', 'popup,width=480,height=720');
}

/** Loads the address in the window once it is known, and closes the window if that fails. */
export async function sendWindowTo(popup: Window | null, coming: Promise<string>): Promise<string> {
  const address = await coming.catch((error: unknown) => {
    popup?.close();
    throw error;
  });
  if (popup) {
    // The provider's pages get no handle on this one.
    popup.opener = null;
    popup.location.replace(address);
  }
  return address;
}
