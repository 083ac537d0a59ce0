import { Location } from '@angular/common';
import { computed, CSP_NONCE, inject, Injector, untracked } from '@angular/core';
import { Navigation, NavigationEnd, Router } from '@angular/router';
import { AUTH_BACKEND, AuthService } from '@lemonmart/auth';
import {
  Host,
  HostAuth,
  HostAuthState,
  HostLocation,
  SignOutCheck,
  Toasts,
  Unsubscribe,
  ɵEventBus,
  ɵSIGN_OUT_CHECKS,
  ɵSLOTS,
} from '@lemonmart/ui/host';
import { distinctUntilChanged, filter, map, Observable, skip, startWith } from 'rxjs';
import { Remote } from '../../remote';
import { hostAuthState } from '../host-auth-state';
import { hostFetch } from '../host-fetch';

/** Rises by one whenever `Host` gains a member. */
const HOST_VERSION = 2;

export type LeaveGuard = Parameters<Host['beforeLeave']>[0];

/** What differs between an app that is a page and one that is a widget. */
export interface Placement {
  readonly isPage: boolean;
  fail(error: unknown): void;
  setTitle?(title: string): void;
  readonly leaveGuards?: Set<LeaveGuard>;
}

/** The `Host` of one mount. When the signal aborts, all that was subscribed through it ends. */
export function createHost(remote: Remote, signal: AbortSignal, placement: Placement): Host {
  const [injector, toasts, slots] = [inject(Injector), inject(Toasts), inject(ɵSLOTS)];
  const { name, version, settings, assetUrl } = remote.context;
  const subscriptions = new Subscriptions(remote, signal);
  return {
    version: HOST_VERSION,
    remote: { name, version },
    basePath: `/${remote.manifest.basePath}`,
    settings: structuredClone(settings),
    nonce: inject(CSP_NONCE) ?? undefined,
    signal,
    auth: hostAuth(subscriptions),
    events: inject(ɵEventBus).channel(signal),
    assetUrl,
    fetch: (input, init) => hostFetch(injector, input, init),
    ...hostRouting(remote, subscriptions),
    beforeLeave: (guard) =>
      subscriptions.addTo<LeaveGuard>(placement.leaveGuards, (to) => guard(to)),
    setTitle: (title) => {
      if (!signal.aborted) placement.setTitle?.(title);
    },
    toast: (message, options) => void toasts.show(message, options),
    showSlot: (slot, element) => subscriptions.add(() => slots.show(slot, element)),
    fail: (error) => (signal.aborted ? void remote.recordError(error) : placement.fail(error)),
  };
}

/**
 * A navigation as an app sees it. A page that stands in for another keeps that one's address.
 * @param mount The app's `host.signal`, which marks the navigations that it asked for.
 */
export function locationOf(
  navigation: Navigation | null,
  mount: AbortSignal | undefined,
): HostLocation {
  const { extras = {}, finalUrl, extractedUrl, trigger } = navigation ?? {};
  const state: unknown = extras.state?.['app'];
  return {
    url: String(extras.browserUrl ?? finalUrl ?? extractedUrl ?? '/'),
    state: state ?? null,
    trigger: mount && extras.info === mount ? 'app' : trigger === 'popstate' ? 'history' : 'shell',
  };
}

function hostRouting(
  remote: Remote,
  subscriptions: Subscriptions,
): Pick<Host, 'location' | 'onLocationChange' | 'navigate' | 'href'> {
  const [router, addressBar] = [inject(Router), inject(Location)];
  const current = computed(
    () => locationOf(router.lastSuccessfulNavigation(), subscriptions.signal),
    {
      // The shell opens a URL again to check new roles, which is no news to the app.
      equal: (before, after) =>
        after.trigger === 'shell' && before.url === after.url && before.state === after.state,
    },
  );
  const location = (): HostLocation => untracked(current);
  const resolve = (url: string): string => {
    const base = new URL('https://shell.invalid');
    const target = new URL(url, base.origin + location().url);
    if (target.origin === base.origin) return target.pathname + target.search + target.hash;
    throw new TypeError(
      `"${url}" is not a URL of the shell. Give a path, such as "/${remote.manifest.basePath}".`,
    );
  };
  return {
    location,
    onLocationChange: (listener) => {
      const changes = router.events.pipe(
        filter((event) => event instanceof NavigationEnd),
        startWith(null),
        map(location),
        distinctUntilChanged(),
        skip(1),
      );
      return subscriptions.listen(changes, listener);
    },
    navigate: async (url, { replace = false, state } = {}) => {
      if (subscriptions.signal.aborted) return false;
      return router.navigateByUrl(resolve(url), {
        replaceUrl: replace,
        state: state === undefined ? undefined : { app: structuredClone(state) },
        info: subscriptions.signal,
        onSameUrlNavigation: 'reload',
      });
    },
    href: (url) => addressBar.prepareExternalUrl(resolve(url)),
  };
}

function hostAuth(subscriptions: Subscriptions): HostAuth {
  const [auth, backend, checks] = [
    inject(AuthService),
    inject(AUTH_BACKEND),
    inject(ɵSIGN_OUT_CHECKS),
  ];
  const current = hostAuthState(auth);
  const state = (): HostAuthState => untracked(current);
  return {
    state,
    onChange: (listener) =>
      subscriptions.listen(
        backend.state.pipe(map(state), distinctUntilChanged(), skip(1)),
        listener,
      ),
    signIn: (options) => auth.signIn(options),
    signOut: () => auth.signOut(),
    accessToken: () => auth.accessToken(),
    stepUp: (demand) => auth.stepUp(demand),
    draftStorage: backend.draftStorage ?? localStorage,
    beforeSignOut: (check) => subscriptions.addTo<SignOutCheck>(checks, () => check()),
  };
}

class Subscriptions {
  constructor(
    private readonly remote: Remote,
    readonly signal: AbortSignal,
  ) {}

  add(subscribe: () => Unsubscribe): Unsubscribe {
    if (this.signal.aborted) return () => undefined;
    const unsubscribe = subscribe();
    this.signal.addEventListener('abort', unsubscribe);
    return () => {
      this.signal.removeEventListener('abort', unsubscribe);
      unsubscribe();
    };
  }

  addTo<T>(set: Set<T> | undefined, member: T): Unsubscribe {
    return this.add(() => {
      set?.add(member);
      return () => void set?.delete(member);
    });
  }

  /** A listener that throws is logged, and goes on hearing. */
  listen<T>(source: Observable<T>, listener: (value: T) => void): Unsubscribe {
    return this.add(() => {
      const subscription = source.subscribe((value) => {
        try {
          listener(value);
        } catch (error) {
          this.remote.recordError(error);
        }
      });
      return () => subscription.unsubscribe();
    });
  }
}
