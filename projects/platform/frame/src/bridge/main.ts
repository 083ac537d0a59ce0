// The first script of a framed app's page. It runs with the app's rights and no more, so it guards
// nothing: the shell checks whatever it is asked.
import {
  type BridgeAttributes,
  type FrameSettings,
  portalPathOf,
  VERSION_KEY,
} from '#contracts/frames';
import { Channel } from './channel';
import { clearStorage } from './clear-storage';
import { shareHistory } from './history';
import { handleLinks } from './links';
import { reportPage } from './page';
import { portalOver } from './portal';
import { Relay } from './relay';
import { relayFetch } from './relay-fetch';
import { relaySockets } from './relay-sockets';
import { relayXhr } from './relay-xhr';

const script = document.currentScript as HTMLScriptElement;
const { home, base = '/', version, ...attributes }: BridgeAttributes = script.dataset;
const portal = attributes.portal ?? new URL(script.src).origin;
const settings = readSettings();
// An app that hydrates its whole document expects only its own elements.
script.remove();

if (parent === window) goToPortal();
else if (settings && !('lemonmart' in window)) start(settings);

function readSettings(): FrameSettings | undefined {
  try {
    const read = JSON.parse(window.name) as FrameSettings;
    return read.portal === portal ? read : undefined;
  } catch {
    return undefined;
  }
}

/** A link that was opened in a new tab. */
function goToPortal(): void {
  if (!home) return;
  stop();
  location.replace(home + portalPathOf(ownAddress(), new URL(base, location.href)));
}

function ownAddress(): URL {
  return new URL(location.href.replace(new RegExp(`[?&]${VERSION_KEY}=[\\w.-]*(?=#|$)`), ''));
}

function start({ state, clearTab, halt, ...lasting }: FrameSettings): void {
  // The next document of this frame gets the name too.
  window.name = JSON.stringify(lasting);
  history.replaceState(state ?? history.state, '', ownAddress());
  const channel = new Channel(portal, version);
  if (halt) {
    stop();
    channel.answer('clear', clearStorage);
    return;
  }
  if (clearTab) quietly(() => sessionStorage.clear());
  if (version) keepVersion(version);

  const relay = new Relay(channel, lasting.relayed, version);
  relayFetch(relay);
  relayXhr(relay);
  relaySockets(relay);
  handleLinks(channel, relay, shareHistory(channel));
  reportPage(channel);
  Object.assign(window, { lemonmart: portalOver(channel) });
}

/** All tabs share the cookie, so the one in use takes it back before it can ask for a chunk. */
function keepVersion(kept: string): void {
  const cookie = `${VERSION_KEY}=${kept}; Path=/; Secure; SameSite=None; Partitioned`;
  const set = (): void => quietly(() => (document.cookie = cookie));
  for (const type of ['pointerdown', 'click', 'keydown', 'focus', 'popstate']) {
    addEventListener(type, set, true);
  }
}

/** Where site data is blocked there is nothing to keep or to clear, and even naming it throws. */
function quietly(work: () => unknown): void {
  try {
    work();
  } catch {
    // See above.
  }
}
