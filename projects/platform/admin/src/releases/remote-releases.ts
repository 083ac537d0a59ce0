import { Component, ElementRef, inject, input, linkedSignal, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Confirmation,
  describeError,
  injectApi,
  listState,
  Loaded,
  Notice,
  PageHeader,
  Pager,
  problemOf,
  Toasts,
} from '@lemonmart/ui';
import type { PlatformApi } from '#contracts/api';
import {
  type Audience,
  type Condition,
  describeAudience,
  megabytes,
  type ReleaseRequest,
  type RemoteDetails,
  REPORT_LIMITS,
  usesOf,
} from '#contracts/registry';
import { LocalTime } from '../local-time';
import { CanaryForm } from './canary-form';
import { verdictOf } from './canary-verdict';
import { HealthFigures, healthText } from './health-figures';

interface Result {
  readonly summary: string;
  readonly warnings?: readonly string[];
}

interface PageState {
  readonly busy?: boolean;
  /** The version that the canary form is open for. */
  readonly canaryOf?: string;
  readonly failure?: string;
  readonly warnings?: readonly string[];
}

/** One remote: its canary beside its live version, all its versions, and what can be done. */
@Component({
  selector: 'lm-remote-releases',
  imports: [
    CanaryForm,
    HealthFigures,
    Loaded,
    LocalTime,
    MatButton,
    Notice,
    PageHeader,
    Pager,
    RouterLink,
  ],
  templateUrl: './remote-releases.html',
  styleUrls: ['../../../ui/styles/panel.css', '../../../ui/styles/table.css', './releases.css'],
})
export class RemoteReleases {
  readonly name = input.required<string>();

  readonly #api = injectApi<PlatformApi>();
  readonly #confirmation = inject(Confirmation);
  readonly #toasts = inject(Toasts);
  #opener?: HTMLElement;

  protected readonly list = listState({});
  protected readonly remote = this.#api.resource('/remotes/{name}', () => this.#address());
  protected readonly versions = this.#api.resource('/remotes/{name}/versions', () => ({
    ...this.#address(),
    query: this.list.query(),
  }));
  protected readonly state = linkedSignal<string, PageState>({
    source: this.name,
    computation: () => ({}),
  });
  protected readonly top = viewChild.required<ElementRef<HTMLElement>>('top');

  protected readonly days = REPORT_LIMITS.days;
  protected readonly describeAudience = describeAudience;
  protected readonly healthText = healthText;
  protected readonly megabytes = megabytes;
  protected readonly usesOf = usesOf;
  protected readonly verdictOf = verdictOf;

  constructor() {
    // After the first click of a double click, another release is under the pointer.
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener(
      'click',
      (event) => {
        if (event.detail > 1 && (event.target as Element).closest('.actions'))
          event.stopPropagation();
      },
      { capture: true },
    );
  }

  protected refresh(): void {
    this.remote.reload();
    this.versions.reload();
  }

  protected release(shown: RemoteDetails, request: ReleaseRequest): Promise<void> {
    return this.#act(() => this.#release(shown, request));
  }

  protected rollBack(shown: RemoteDetails): Promise<void> {
    const request = { ...this.#address(), body: unchangedSince(shown) };
    return this.#act(() => this.#api.post('/remotes/{name}/rollback', request));
  }

  protected openCanaryForm(version: string, { currentTarget }: Event): void {
    this.#opener = currentTarget as HTMLElement;
    this.state.update(({ busy }) => ({ busy, canaryOf: version }));
  }

  protected closeCanaryForm(): void {
    this.state.update(({ busy }) => ({ busy }));
    this.#opener?.focus();
  }

  /** For the form, which shows a refusal itself and keeps what was typed. */
  protected canarySaver(shown: RemoteDetails, version: string): (who: Audience) => Promise<void> {
    return async (canary) => {
      const result = await this.#release(shown, { version, canary }).catch((error: unknown) => {
        if (problemOf(error)?.status === 409) this.refresh();
        throw error;
      });
      this.#finish(result);
      this.refresh();
    };
  }

  /** Prunes one version, or else the old ones: exactly those that the user has agreed to. */
  protected prune(version?: string): Promise<void> {
    const address = this.#address();
    const send = (body: {
      versions?: string[];
      dryRun?: true;
    }): Promise<Result & { pruned: string[] }> =>
      this.#api.post('/remotes/{name}/prune', { ...address, body });
    return this.#act(async () => {
      const plan = await send({ versions: version ? [version] : undefined, dryRun: true });
      const { pruned: versions } = plan;
      if (versions.length === 0) return plan;
      const agreed = await this.#confirmation.ask({
        title: `Prune ${versions[1] ? `${versions.length} versions` : 'one version'} of ${address.path.name}?`,
        message: `This deletes ${versions.join(', ')}. A tab that still runs a pruned version may have to be reloaded.`,
        confirm: 'Prune',
      });
      return agreed ? send({ versions }) : undefined;
    });
  }

  #address(): { path: { name: string } } {
    return { path: { name: this.name() } };
  }

  #release(shown: RemoteDetails, request: ReleaseRequest): Promise<Result> {
    const body = { ...request, ...unchangedSince(shown) };
    return this.#api.post('/remotes/{name}/release', { ...this.#address(), body });
  }

  async #act(action: () => Promise<Result | undefined>): Promise<void> {
    if (this.state().busy) return;
    this.state.set({ busy: true });
    try {
      const result = await action();
      if (result) this.#finish(result);
      else this.state.set({});
    } catch (error) {
      this.#show({ failure: describeError(error) });
    }
    // After a failure too: someone else's release may have caused it, or only the answer was lost.
    this.refresh();
  }

  #finish({ summary, warnings }: Result): void {
    this.#toasts.show(summary);
    this.#show({ warnings });
  }

  /** The button that was pressed may be gone, and the news is at the top. */
  #show(state: PageState): void {
    this.state.set(state);
    this.top().nativeElement.focus();
  }
}

/** Has the server refuse a change if the page is out of date. */
function unchangedSince({ live, canary }: RemoteDetails): Condition {
  return { ifLive: live, ifCanary: canary?.version ?? null };
}
