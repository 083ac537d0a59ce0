import { DOCUMENT, inject, Service, signal } from '@angular/core';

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
}
