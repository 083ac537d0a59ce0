import { effect, inject, Injector, runInInjectionContext, Service, untracked } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { ɵSIGN_OUT_CHECKS } from '@lemonmart/ui/host';
import { mayOpen } from '../../destinations';
import { FrameStorage } from './frame-storage';
import type { FrameTarget } from './frame-target';
import { FramedApp } from './framed-app';

/** How many apps run at once, the one on screen included. Each is a process of the browser's. */
const MOST_RUNNING = 5;

/** The framed apps that run in this tab: the one on screen, and those that are kept alive. */
@Service()
export class RunningFrames {
  readonly #auth = inject(AuthService);
  readonly #injector = inject(Injector);
  readonly #storage = new FrameStorage();
  /** With the user of each. The one that was on screen last comes last. */
  readonly #apps = new Map<FramedApp, string | undefined>();

  constructor() {
    effect(() => {
      this.#auth.roles();
      this.#auth.permissions();
      this.#auth.user();
      untracked(() => this.#closeOthers());
    });
    inject(ɵSIGN_OUT_CHECKS).add(async () => {
      const answers = [...this.#apps.keys()].map(async (app) =>
        (await app.isUnsaved()) ? `${app.target.remote.manifest.title} has unsaved changes.` : [],
      );
      return (await Promise.all(answers)).flat().join(' ');
    });
  }

  /** The app, running for the present user. */
  open(target: FrameTarget): FramedApp {
    this.#closeOthers();
    const userId = this.#auth.user()?.id;
    const app =
      [...this.#apps.keys()].find((one) => one.target === target) ?? this.#start(target, userId);
    this.#apps.delete(app);
    this.#apps.set(app, userId);
    return app;
  }

  /** The user has left it. */
  release(app: FramedApp): void {
    app.setView(undefined);
    if (!app.target.remote.manifest.keepAlive) app.close();
  }

  #start(target: FrameTarget, userId: string | undefined): FramedApp {
    const [oldest] = this.#apps.keys();
    if (oldest && this.#apps.size >= MOST_RUNNING) {
      void oldest.mayClose().then((may) => may && oldest.close());
    }
    // Not in the outlet: an iframe that is moved or taken out loses its document.
    const container = document.querySelector('main') ?? document.body;
    const claimed = this.#storage.claim(target, userId);
    return runInInjectionContext(this.#injector, () => new FramedApp(target, container, claimed));
  }

  /** Closes what is another user's, or no longer this one's to open. */
  #closeOthers(): void {
    for (const [app, userId] of this.#apps) {
      const { manifest } = app.target.remote;
      if (userId !== this.#auth.user()?.id || !mayOpen(manifest, [], this.#auth)) app.close();
      if (app.isClosed) this.#apps.delete(app);
    }
  }
}
