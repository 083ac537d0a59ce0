import { inject, Service, signal } from '@angular/core';
import { NavigationError, RedirectCommand, Router } from '@angular/router';
import { messageOf } from '../config/message-of';
import { RemoteDirectory } from '../remotes/remote-directory';

export const FAILED_URL = '/status/failed';

export interface Failure {
  /** What could not be opened, as the start of a sentence. */
  readonly subject: string;
  readonly reason: string;
}

/** Turns a navigation that failed into a page that says why, at the address that was asked for. */
@Service()
export class NavigationFailure {
  readonly #router = inject(Router);
  readonly #directory = inject(RemoteDirectory);
  readonly #latest = signal<Failure | undefined>(undefined);
  readonly latest = this.#latest.asReadonly();

  show(failure: Failure, url: string): RedirectCommand {
    this.#latest.set(failure);
    return new RedirectCommand(this.#router.parseUrl(FAILED_URL), {
      browserUrl: url,
      onSameUrlNavigation: 'reload',
    });
  }

  handle({ url, error }: NavigationError): RedirectCommand {
    console.error(error);
    const basePath = this.#router.parseUrl(url).root.children['primary']?.segments[0]?.path;
    const remote = this.#directory.remotes().find(({ manifest }) => manifest.basePath === basePath);
    const reason = remote?.recordFailure(error) ?? messageOf(error);
    return this.show({ subject: remote?.manifest.title ?? 'This page', reason }, url);
  }
}
