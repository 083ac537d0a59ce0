import {
  Component,
  computed,
  DestroyRef,
  effect,
  inject,
  InjectionToken,
  signal,
  untracked,
} from '@angular/core';
import { type CanDeactivateFn, Router, type Routes } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { BrowserPage } from '../../../auth/public-api';
import { BrandTitleStrategy } from '../../../config/brand-title-strategy';
import { mayOpen, pathOf } from '../../destinations';
import { FailureNotice } from '../../failure-notice';
import { FrameHistory } from './frame-history';
import { FrameRequests } from './frame-requests';
import type { FrameTarget } from './frame-target';
import type { FramedApp, FrameEntry, FrameView } from './framed-app';
import { RunningFrames } from './running-frames';

const TARGET = new InjectionToken<FrameTarget>('FrameTarget');

/** One route for every URL of a framed app. */
export function frameRoutes(target: FrameTarget): Routes {
  const mayLeave: CanDeactivateFn<unknown> = (outlet, _route, _from, { url }) => {
    const isInside = pathOf(inject(Router).parseUrl(url))[0] === target.remote.manifest.basePath;
    return isInside || !(outlet instanceof FrameOutlet) || outlet.mayLeave();
  };
  return [
    {
      path: '**',
      component: FrameOutlet,
      providers: [{ provide: TARGET, useValue: target }, FrameHistory],
      canMatch: [() => inject(FrameHistory).match()],
      canDeactivate: [mayLeave],
    },
  ];
}

/** Keeps a framed app on screen and at the shell's address, or says why it could not be shown. */
@Component({
  selector: 'lm-frame-outlet',
  imports: [FailureNotice],
  host: { '(document:keydown)': 'printOnShortcut($event)' },
  template: `
    @if (app()?.failure(); as reason) {
      <lm-failure-notice heading="{{ manifest.title }} could not be shown" [reason]="reason" />
    }
  `,
})
class FrameOutlet {
  readonly #target = inject(TARGET);
  readonly #auth = inject(AuthService);
  readonly #frames = inject(RunningFrames);
  readonly #history = inject(FrameHistory);
  readonly #requests = inject(FrameRequests);
  readonly #closing = inject(BrowserPage).closing;
  #entry?: FrameEntry;

  protected readonly manifest = this.#target.remote.manifest;
  protected readonly app = signal<FramedApp | undefined>(undefined);

  readonly #view: FrameView = {
    write: (entry, replace) => this.#history.write((this.#entry = entry), replace),
    request: (request, event) => {
      const handle = (): void => this.#requests.handle(this.manifest.title, request, event);
      if (request.type === 'traverse') this.#history.go(request.delta, handle);
      else handle();
    },
  };

  constructor() {
    const titles = inject(BrandTitleStrategy);
    this.#history.follow((entry, isTraversal) => this.#show(entry, isTraversal));
    effect(() => titles.setAppTitle(this.app()?.title()));
    // A public app starts anew for a visitor who signs in.
    const userId = computed(() => this.#auth.user()?.id);
    effect(() => {
      userId();
      untracked(() => this.#entry && !this.app()?.failure() && this.#show(this.#entry, false));
    });
    inject(DestroyRef).onDestroy(() => {
      const app = this.app();
      if (app) this.#frames.release(app);
      titles.setAppTitle(undefined);
    });
  }

  /** An app that the user may no longer open is closed by now, and so has no say. */
  async mayLeave(): Promise<boolean> {
    return this.manifest.keepAlive === true || ((await this.app()?.mayClose()) ?? true);
  }

  protected printOnShortcut(event: KeyboardEvent): void {
    const isPrint = (event.ctrlKey || event.metaKey) && event.key === 'p';
    if (isPrint && this.app()?.print()) event.preventDefault();
  }

  #show(entry: FrameEntry, isTraversal: boolean): void {
    this.#entry = entry;
    if (this.#closing() || !mayOpen(this.manifest, [], this.#auth)) return;
    const app = this.#frames.open(this.#target);
    this.app.set(app);
    app.setView(this.#view);
    void app.show(entry, isTraversal);
  }
}
