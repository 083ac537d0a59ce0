import { Location } from '@angular/common';
import { inject, Service } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { Toasts } from '@lemonmart/ui/host';
import { fromEvent, merge } from 'rxjs';
import type { UserRequest } from '#contracts/frames';
import { BrowserPage } from '../../../auth/public-api';

/** How long browsers let a click or a key count as the user's wish. */
const ACTIVATION_MS = 5000;

/** Takes the user out of a framed app, if the user has asked for that. If in doubt, it asks. */
@Service()
export class FrameRequests {
  readonly #auth = inject(AuthService);
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #toasts = inject(Toasts);
  readonly #baseUrl = inject(BrowserPage).baseUrl;
  /** It starts now, since a click in the menu has most likely opened the first frame. */
  #ownInputAt = performance.now();

  constructor() {
    merge(...['pointerup', 'keydown'].map((type) => fromEvent(document, type, { capture: true })))
      .pipe(takeUntilDestroyed())
      .subscribe(() => (this.#ownInputAt = performance.now()));
  }

  handle(title: string, request: UserRequest, event: MessageEvent): void {
    const [wish, run] = this.#actionFor(request);
    if (request.isAsked && this.#hasUserActed(event)) run();
    else this.#toasts.show(`${title} wants to ${wish}.`, { action: { label: 'Allow', run } });
  }

  #hasUserActed(event: MessageEvent & { userActivation?: UserActivation | null }): boolean {
    if (event.userActivation) return event.userActivation.isActive;
    // Input in a frame activates the shell too, so what was not the shell's own was the frame's.
    const isOwn = performance.now() - this.#ownInputAt < ACTIVATION_MS;
    return navigator.userActivation.isActive && !isOwn;
  }

  #actionFor(request: UserRequest): [wish: string, run: () => void] {
    switch (request.type) {
      case 'sign-in':
        return ['sign you in', () => void this.#auth.signIn()];
      case 'sign-out':
        return ['sign you out', () => void this.#auth.signOut()];
      case 'traverse':
        return ['go to another page', () => this.#location.historyGo(request.delta)];
      case 'open':
        return this.#opening(new URL(request.href));
    }
  }

  #opening({ href, protocol, host }: URL): [wish: string, run: () => void] {
    if (!/^(https?|mailto|tel|sms):$/.test(protocol)) throw new Error(`${protocol} is refused.`);
    if (!href.startsWith(this.#baseUrl)) {
      return [`open ${host || href.slice(0, 100)}`, () => location.assign(href)];
    }
    const url = href.slice(this.#baseUrl.length - 1);
    return [`open ${url.slice(0, 100)}`, () => void this.#router.navigateByUrl(url)];
  }
}
