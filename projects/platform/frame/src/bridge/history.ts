import type { Channel } from './channel';

/** How long an app has to react to an address that it did not make, before it is loaded there. */
const REACTION_MS = 1000;

/** Goes to a fragment of this document, as a link or `location.hash` would. */
export type GoToFragment = (href: string, replace: boolean) => void;

/**
 * Leaves the history to the shell. The frame only ever replaces its one entry, and says what the app
 * meant. The shell's own moves reach the app as `popstate`.
 */
export function shareHistory(channel: Channel): GoToFragment {
  const replaceState = history.replaceState.bind(history);
  const listens = watchListeners();
  let [moves, writes, hasPushed] = [0, 0, false];

  function report(replace: boolean, href = location.href, state: unknown = history.state): void {
    hasPushed ||= !replace;
    channel.send({ type: 'address', href, state, replace, moves });
  }
  const writer =
    (replace: boolean): History['pushState'] =>
    (state, unused, url) => {
      replaceState(state, unused, url);
      writes++;
      report(replace);
    };
  const go = (delta = 0): void =>
    delta ? channel.request({ type: 'traverse', delta }) : location.reload();
  Object.assign(History.prototype, {
    pushState: writer(false),
    replaceState: writer(true),
    go,
    back: () => go(-1),
    forward: () => go(1),
  });
  // Without the Navigation API, `location.hash` makes an entry of the frame's own.
  addEventListener('hashchange', ({ isTrusted }) => isTrusted && report(true));

  channel.answer('move', ({ href, state, isOwn }) => {
    moves++;
    const [from, to] = [new URL(location.href), new URL(href)];
    const isSamePage = from.pathname + from.search === to.pathname + to.search;
    // An app that is still starting would miss the event.
    const isRunning = hasPushed || channel.hasSeenInput;
    if (!isOwn && !(isRunning && (listens() || isSamePage))) return false;

    const reaction = isOwn || from.pathname === to.pathname || reacts(() => writes);
    if (isSamePage && to.hash && state === null) {
      location.replace(to);
      return true;
    }
    replaceState(state, '', to);
    dispatchEvent(new PopStateEvent('popstate', { state }));
    if (isSamePage && from.hash !== to.hash) {
      dispatchEvent(new HashChangeEvent('hashchange', { oldURL: from.href, newURL: to.href }));
    }
    return reaction;
  });

  return (href, replace) => {
    report(replace || href === location.href, href, null);
    location.replace(href);
  };
}

/** Whether the page has a router. One that has none must be loaded anew at each address. */
function watchListeners(): () => boolean {
  let isListening = false;
  window.addEventListener = (...listener: Parameters<EventTarget['addEventListener']>): void => {
    isListening ||= listener[0] === 'popstate';
    // Looked up now, since zone.js replaces it.
    EventTarget.prototype.addEventListener.apply(window, listener);
  };
  return () => isListening || window.onpopstate !== null;
}

/** Some routers, such as SvelteKit's and Next's, ignore an entry that holds no state of theirs. */
function reacts(writes: () => number): Promise<boolean> {
  const before = writes();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => finish(true));
    const finish = (hasReacted: boolean): void => {
      observer.disconnect();
      resolve(hasReacted);
    };
    observer.observe(document, { subtree: true, childList: true, characterData: true });
    setTimeout(() => finish(writes() > before), REACTION_MS);
  });
}
