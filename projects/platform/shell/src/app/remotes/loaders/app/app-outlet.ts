import {
  afterNextRender,
  Component,
  DestroyRef,
  ElementRef,
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
  signal,
  ViewEncapsulation,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router, Routes } from '@angular/router';
import type { Mount } from '@lemonmart/ui/host';
import { FailureNotice } from '../../failure-notice';
import { pathOf } from '../../destinations';
import { REMOTE } from '../../remote';
import { RemoteOutlet } from '../../remote-outlet';
import { BrandTitleStrategy } from '../../../config/brand-title-strategy';
import { LeaveGuard, locationOf } from './host';
import { mountApp, MountedApp } from './mount-app';

const MOUNT = new InjectionToken<Mount>('MOUNT');

/** One route for every URL of an `app` remote, so that it stays mounted from one to the next. */
export function appRoutes(mount: Mount): Routes {
  return [
    {
      path: '**',
      component: AppOutlet,
      providers: [{ provide: MOUNT, useValue: mount }],
      runGuardsAndResolvers: 'always',
      canDeactivate: [(outlet: unknown) => !(outlet instanceof AppOutlet) || outlet.mayLeave()],
    },
  ];
}

/** Shows an `app` remote, or why it could not be shown. */
@Component({
  selector: 'lm-app-outlet',
  imports: [FailureNotice],
  host: { '[attr.aria-busy]': 'mounting()' },
  template: `
    @if (failure(); as reason) {
      <lm-failure-notice
        heading="{{ remote.manifest.title }} could not be shown"
        [reason]="reason"
      />
    }
  `,
  styleUrl: './app-outlet.scss',
  encapsulation: ViewEncapsulation.None,
})
class AppOutlet {
  protected readonly remote = inject(REMOTE);
  protected readonly failure = signal<string | undefined>(undefined);
  protected readonly mounting = signal(true);

  readonly #mount = inject(MOUNT);
  readonly #page = inject(RemoteOutlet);
  readonly #router = inject(Router);
  readonly #titles = inject(BrandTitleStrategy);
  readonly #injector = inject(Injector);
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #leaveGuards = new Set<LeaveGuard>();
  #app?: MountedApp;
  #path = location.pathname;

  constructor() {
    afterNextRender(() => this.#start());
    // Retry opens the URL again, and any other navigation deserves a new try too.
    this.#router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (!(event instanceof NavigationEnd)) return;
      if (this.failure()) this.#start();
      else if (this.#path !== location.pathname) this.#scrollToStart();
    });
    inject(DestroyRef).onDestroy(() => {
      this.#app?.unmount();
      this.#titles.setAppTitle(undefined);
    });
  }

  async mayLeave(): Promise<boolean> {
    const from = locationOf(this.#router.lastSuccessfulNavigation(), this.#app?.signal);
    const to = locationOf(this.#router.currentNavigation(), this.#app?.signal);
    const staysInside = pathOf(this.#router.parseUrl(to.url))[0] === this.remote.manifest.basePath;
    // The shell asks for the open URL only to check new roles, which the app has no say in.
    if (to.url === from.url || (to.trigger === 'app' && staysInside)) return true;
    // The browser has followed a link to an anchor, which leaves nothing.
    if (history.state === null && to.url.split('#')[0] === from.url.split('#')[0]) return true;
    for (const guard of [...this.#leaveGuards]) {
      try {
        // Only `false` refuses, so that a guard which forgets to answer traps nobody.
        const answer: unknown = await guard(to);
        if (answer === false) return false;
      } catch (error) {
        // A broken guard must not trap the user.
        this.remote.recordError(error);
      }
    }
    return true;
  }

  #start(): void {
    this.failure.set(undefined);
    this.mounting.set(true);
    this.#page.showStyles(true);
    this.#app = runInInjectionContext(this.#injector, () =>
      mountApp(this.remote, this.#mount, this.#element, {
        isPage: true,
        leaveGuards: this.#leaveGuards,
        setTitle: (title) => this.#titles.setAppTitle(title),
        fail: (error) => {
          this.#titles.setAppTitle(undefined);
          this.#page.showStyles(false);
          this.failure.set(this.remote.recordFailure(error));
        },
      }),
    );
    void this.#app.settled.then(() => {
      this.mounting.set(false);
      requestAnimationFrame(() => this.#scrollToStart());
    });
  }

  /** The shell's router looks for an anchor before the app has drawn it, and scrolls only the window. */
  #scrollToStart(): void {
    this.#path = location.pathname;
    const { fragment } = this.#router.parseUrl(this.#router.url);
    const anchor = fragment && this.#element.querySelector(`#${CSS.escape(fragment)}`);
    if (anchor) anchor.scrollIntoView();
    else this.#element.scrollTop = 0;
  }
}
