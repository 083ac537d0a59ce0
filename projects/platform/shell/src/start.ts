// Built apart from the app, into a small script that runs while the main one is on its way. It asks
// for what the first screen will need. The server cannot: it does not know who the user is.
import { isUsable } from './app/auth/session/session';
import { namespaceOf, SessionStore } from './app/auth/session/session-store';
import { fetchConfig } from './app/config/fetch-config';
import { type FirstFile, firstFilesAt } from './app/remotes/first-files';
import { headStart, type Preload } from './app/config/head-start';

/** The files of `loadChecks()`, as the build names them. */
declare const CHECKS_FILES: string[];

const baseUrl = new URL('.', document.baseURI);

headStart.config = fetchConfig();
headStart.config
  .then(({ isChecked, value }) => {
    if (!isChecked) {
      for (const href of CHECKS_FILES) addLink({ href, as: 'script' });
      return;
    }
    const session = new SessionStore(value.auth, namespaceOf(baseUrl.href)).read();
    if (!session || !isUsable(session, Date.now())) return;
    const path = location.pathname.slice(baseUrl.pathname.length).split('/').filter(Boolean);
    const segments = path.map((segment) => decodeURIComponent(segment.replace(/;.*/, '')));
    firstFilesAt(value, session, segments, baseUrl.href).forEach(preload);
  })
  // The main script meets the same config or address, and says what is wrong with it.
  .catch(() => undefined);

function preload(file: FirstFile): void {
  const link = addLink({ ...file, crossOrigin: 'anonymous' });
  const state: Preload = {
    isLoaded: false,
    ended: new Promise((resolve) => {
      link.onload = () => resolve((state.isLoaded = true));
      link.onerror = resolve;
    }),
  };
  headStart.preloads.set(file.href, state);
}

function addLink(properties: Partial<HTMLLinkElement>): HTMLLinkElement {
  const link = Object.assign(document.createElement('link'), { rel: 'preload' }, properties);
  return document.head.appendChild(link);
}
