import { inject, Service, signal } from '@angular/core';
import { NavigationError, RedirectCommand, Router } from '@angular/router';
import { pathOf } from '../remotes/destinations';
import { describeFailure } from '../remotes/failures';
import { UnusableManifest } from '../remotes/manifest-reader';
import { Remote } from '../remotes/remote';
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

  #show(failure: Failure, url: string): RedirectCommand {
    this.#latest.set(failure);
    return new RedirectCommand(this.#router.parseUrl(FAILED_URL), {
      browserUrl: url,
      onSameUrlNavigation: 'reload',
    });
  }

  showUnusable(manifests: readonly UnusableManifest[], url: string): RedirectCommand {
    const name = manifests.length === 1 ? manifests[0]?.name : undefined;
    const reason = manifests.map((manifest) => manifest.reason).join('\n');
    return this.#show({ subject: name ?? 'This page', reason }, url);
  }

  handle({ url, error }: NavigationError): RedirectCommand {
    const subject = this.#remoteAt(url)?.manifest.title ?? 'This page';
    return this.#show({ subject, reason: this.record(error, url) }, url);
  }

  /**
   * Logs an error, against the remote that the URL belongs to.
   * @returns What went wrong, as a sentence.
   */
  record(error: unknown, url = this.#router.url): string {
    const remote = this.#remoteAt(url);
    if (!remote) console.error(error);
    return remote?.recordFailure(error) ?? describeFailure(error);
  }

  #remoteAt(url: string): Remote | undefined {
    return this.#directory.at(pathOf(this.#router.parseUrl(url))[0]);
  }
}
