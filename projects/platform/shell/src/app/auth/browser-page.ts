import { DOCUMENT, inject, Service, signal } from '@angular/core';

/** A page to load: by its address, or by posting a form to it. */
export type Destination = string | { readonly action: string; readonly fields: URLSearchParams };

/** The page as a whole: where it is, and how it is left. Tests replace it. */
@Service()
export class BrowserPage {
  readonly baseUrl = new URL('.', inject(DOCUMENT).baseURI).href;
  /** Shells under different paths of one origin share storage, but must not share a sign-in. */
  readonly namespace = `lemonmart.auth:${new URL(this.baseUrl).pathname}`;
  readonly isSecure: boolean = isSecureContext;
  /** The user of this page has gone and a fresh page is on its way, so nothing new may start. */
  readonly closing = signal(false);

  /** Loads another page in place of this one, so that Back cannot lead into a spent step. */
  replace(address: string): void {
    location.replace(new URL(address, this.baseUrl));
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
