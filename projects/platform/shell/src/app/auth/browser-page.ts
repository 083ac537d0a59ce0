import { DOCUMENT, inject, Injector, Service, signal } from '@angular/core';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { download } from '../config/download';
import { configUrl } from '../config/fetch-config';
import { namespaceOf } from './session/session-store';

/** A second more than the service worker waits before it answers from its copy. */
const HOST_WAIT_MS = 5000;

/** A page to load: by its address, or by posting a form to it. */
export type Destination = string | { readonly action: string; readonly fields: URLSearchParams };

/** The page as a whole: where it is, and how it is left. Tests replace it. */
@Service()
export class BrowserPage {
  readonly #injector = inject(Injector);
  // Loaded early, because this page must also show offline.
  readonly #inPlace = import(/* webpackChunkName: "offline" */ './pages/signed-out-in-place').catch(
    () => undefined,
  );
  readonly baseUrl = new URL('.', inject(DOCUMENT).baseURI).href;
  readonly namespace = namespaceOf(this.baseUrl);
  readonly isSecure: boolean = isSecureContext;
  /** The user of this page has gone and a fresh page is on its way, so nothing new may start. */
  readonly closing = signal(false);

  /** Loads another page in place of this one, so that Back cannot lead into a spent step. */
  replace(address: string): void {
    location.replace(new URL(address, this.baseUrl));
  }

  /** Whether a page of the shell would load now, from its host or from the offline copy. */
  canLoad(): Promise<boolean> {
    const init = { cache: 'no-cache', signal: AbortSignal.timeout(HOST_WAIT_MS) } as const;
    return download(configUrl(), init).then(Boolean, () => false);
  }

  /** Says that the user is signed out, for when no page would load. */
  async showSignedOut(): Promise<void> {
    const inPlace = await this.#inPlace;
    if (inPlace) inPlace.showSignedOut(this, this.#injector);
    else this.replace(SIGNED_OUT_PATH);
  }

  /** @param onBlocked Called if the page's CSP does not list the address under `form-action`. */
  post(action: string, fields: URLSearchParams, onBlocked: () => void): void {
    const form = Object.assign(document.createElement('form'), { method: 'post', action });
    for (const [name, value] of fields) {
      form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
    }
    document.addEventListener('securitypolicyviolation', ({ effectiveDirective, disposition }) => {
      if (effectiveDirective === 'form-action' && disposition === 'enforce') onBlocked();
    });
    document.body.appendChild(form).submit();
  }
}
