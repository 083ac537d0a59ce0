import { HttpClient } from '@angular/common/http';
import { inject, Service } from '@angular/core';
import { AuthService, failQuietly } from '@lemonmart/auth';
import { type Manifest, MANIFEST_FILE } from '#contracts/manifest';
import { type LoadReport, REPORT_LIMITS } from '#contracts/registry';
import { SHELL_CONFIG } from '../config/shell-config';
import { RemoteOverrides } from './remote-overrides';

interface Build {
  readonly manifest: Pick<Manifest, 'name' | 'version'>;
  readonly manifestUrl: URL;
}

/** Tells the server how its remotes fare, so that a canary's health shows. Nothing waits for it. */
@Service()
export class LoadReports {
  readonly #url = inject(SHELL_CONFIG).loadReportUrl;
  readonly #http = inject(HttpClient);
  readonly #auth = inject(AuthService);
  readonly #overrides = inject(RemoteOverrides).active;
  readonly #happened = new Set<string>();

  loaded(build: Build, milliseconds: number): void {
    this.#send(build, 'loaded', Math.min(milliseconds, REPORT_LIMITS.milliseconds));
  }

  /** The error itself stays here: its text may hold anything that was on the screen. */
  failed(build: Build): void {
    this.#send(build, this.#happened.has(keyOf(build, 'loaded')) ? 'crashed' : 'failed');
  }

  /** Once for each outcome and page load, so that one user's retries cannot condemn a version. */
  #send(build: Build, outcome: LoadReport['outcome'], milliseconds?: number): void {
    if (this.#happened.has(keyOf(build, outcome))) return;
    this.#happened.add(keyOf(build, outcome));
    if (!this.#url || !this.#auth.user() || !navigator.onLine || !this.#isReleased(build)) return;
    const { name, version } = build.manifest;
    const report: LoadReport = { name, version, outcome, milliseconds };
    this.#http
      .post(this.#url, report, { context: failQuietly() })
      .subscribe({ error: () => undefined });
  }

  #isReleased({ manifest: { name, version }, manifestUrl }: Build): boolean {
    return (
      manifestUrl.href === `${location.origin}/remotes/${name}/${version}/${MANIFEST_FILE}` &&
      !this.#overrides.some((override) => override.name === name)
    );
  }
}

function keyOf({ manifestUrl }: Build, outcome: LoadReport['outcome']): string {
  return `${outcome} ${manifestUrl.href}`;
}
