import {
  Component,
  effect,
  ElementRef,
  inject,
  Injector,
  input,
  signal,
  untracked,
  viewChild,
  ViewContainerRef,
} from '@angular/core';
import type { Widget } from '#contracts/manifest';
import { ReleaseWatcher } from '../remotes/release-watcher';
import { Remote } from '../remotes/remote';
import { attachStyles } from '../remotes/remote-outlet';

/** One widget. Whatever befalls it stays inside this frame. */
@Component({
  selector: 'lm-widget',
  host: {
    role: 'group',
    '[attr.aria-label]': 'widget().title',
    '[attr.aria-busy]': 'state() === "loading"',
  },
  template: `
    <div #content class="content"><ng-container #outlet /></div>
    @switch (state()) {
      @case ('loading') {
        <p class="loading">Loading {{ widget().title }}…</p>
      }
      @case ('failed') {
        <p class="failed">
          <span role="status">{{ widget().title }} could not be shown.</span>
          <button
            type="button"
            class="lm-button plain"
            title="{{ widget().title }} could not be shown"
            (click)="retry()"
          >
            <span class="material-icons" aria-hidden="true">sync_problem</span>
            <span>Retry</span>
          </button>
        </p>
      }
    }
  `,
  styleUrl: './widget-frame.scss',
})
export class WidgetFrame {
  readonly remote = input.required<Remote>();
  readonly widget = input.required<Widget>();

  protected readonly state = signal<'loading' | 'shown' | 'failed'>('loading');
  private readonly content = viewChild.required<ElementRef<HTMLElement>>('content');
  private readonly outlet = viewChild.required('outlet', { read: ViewContainerRef });
  readonly #injector = inject(Injector);
  readonly #releases = inject(ReleaseWatcher);
  readonly #attempts = signal(0);

  constructor() {
    effect((onCleanup) => {
      this.#attempts();
      const attempt = new AbortController();
      onCleanup(() => attempt.abort());
      const fail = (error: unknown): void => {
        this.remote().recordError(error);
        if (attempt.signal.aborted) return;
        this.state.set('failed');
        attempt.abort();
      };
      untracked(() => void this.#show(attempt.signal, fail).catch(fail));
    });
  }

  protected async retry(): Promise<void> {
    this.state.set('loading');
    await this.#releases.check();
    this.#attempts.update((count) => count + 1);
  }

  async #show(until: AbortSignal, fail: (error: unknown) => void): Promise<void> {
    const [remote, { name }] = [this.remote(), this.widget()];
    const isOver = (): boolean => until.aborted;
    const started = await remote.load();
    if (isOver()) return;
    const element = this.content().nativeElement;
    until.addEventListener('abort', attachStyles(remote, element, false));
    const [container, injector] = [this.outlet(), this.#injector];
    await started.showWidget(name, { element, container, injector, until, fail });
    if (!isOver()) this.state.set('shown');
  }
}
