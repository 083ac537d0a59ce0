import type { Welcome } from '#contracts/frames';
import type { AuthState, Portal, Unsubscribe } from '../client';
import type { Channel } from './channel';

/** What the client's `connect()` resolves to. */
export function portalOver(channel: Channel): Promise<Portal> {
  return new Promise((resolve) => {
    channel.on('welcome', (welcome) => resolve(createPortal(channel, welcome)));
  });
}

function createPortal(channel: Channel, welcome: Welcome): Portal {
  const { remote, settings } = welcome;
  const [authChanges, events] = [new EventTarget(), new EventTarget()];
  let state = welcome.auth as AuthState;
  channel.on('auth', ({ auth }) => {
    state = auth as AuthState;
    authChanges.dispatchEvent(new CustomEvent('change', { detail: state }));
  });
  channel.on('event', ({ name, data }) => {
    events.dispatchEvent(new CustomEvent(name, { detail: data }));
  });

  function warnUnlessGranted(list: 'hears' | 'emits', name: string): void {
    if (welcome[list].includes(name)) return;
    console.warn(`The portal's config lacks "${name}" in "frames.${remote.name}.${list}".`);
  }

  return {
    remote,
    settings,
    auth: {
      state: () => state,
      onChange: (listener) => listen(authChanges, 'change', listener),
      signIn: () => channel.request({ type: 'sign-in' }),
      signOut: () => channel.request({ type: 'sign-out' }),
    },
    events: {
      emit(name, data) {
        warnUnlessGranted('emits', name);
        channel.send({ type: 'event', name, data });
      },
      on(name, listener) {
        warnUnlessGranted('hears', name);
        return listen(events, name, listener);
      },
    },
    toast: (message, { kind } = {}) => channel.send({ type: 'toast', message, kind }),
    navigate(url) {
      const href = welcome.portalUrl + url.replace(/^\/+/, '');
      channel.request({ type: 'open', href, replace: false });
    },
  };
}

function listen(target: EventTarget, type: string, listener: (data: never) => void): Unsubscribe {
  const call = (event: Event): void => listener((event as CustomEvent<never>).detail);
  target.addEventListener(type, call);
  return () => target.removeEventListener(type, call);
}
