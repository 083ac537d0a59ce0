import type { Channel } from './channel';
import type { GoToFragment } from './history';
import type { Relay } from './relay';

/** Hands the shell each navigation that would add to the frame's own history, or leave its origin. */
export function handleLinks(channel: Channel, relay: Relay, goToFragment: GoToFragment): void {
  /** @returns Whether the browser must not do it. */
  function navigate(url: URL, replace: boolean): boolean {
    if (url.protocol === 'javascript:') return false;
    if (!/^(https?|mailto|tel|sms):$/.test(url.protocol)) open(url);
    else if (relay.takes(url)) void download(url);
    else if (isFragment(url)) goToFragment(url.href, replace);
    else channel.request({ type: 'open', href: url.href, replace });
    return true;
  }

  function follow(event: MouseEvent): void {
    const link = event.composedPath().find(isLink);
    if (event.defaultPrevented || !link) return;
    const url = new URL(link.href);
    const target = link.target || (document.querySelector('base')?.target ?? '');
    const isElsewhere =
      link.hasAttribute('download') ||
      !['', '_self', '_parent', '_top'].includes(target) ||
      [event.ctrlKey, event.metaKey, event.shiftKey, event.altKey].includes(true);
    if (relay.takes(url)) void download(url, link.download);
    else if (isElsewhere || !navigate(url, false)) return;
    event.preventDefault();
  }

  // Added during the click, so that it comes after all of the app's own.
  const followLast = (): void => {
    removeEventListener('click', follow);
    addEventListener('click', follow);
  };
  addEventListener('click', followLast, true);

  let downloading: string | undefined;
  // Scripts that assign to `location`, forms, and links whose click did not come this far.
  (window as Partial<Window>).navigation?.addEventListener('navigate', (event) => {
    const { navigationType, destination, downloadRequest, hashChange, formData } = event;
    const url = new URL(destination.url);
    const isNew = navigationType === 'push' || navigationType === 'replace';
    // Firefox announces a download a second time, as if it were a page.
    const isEcho = downloadRequest === null && downloading === url.href;
    downloading = downloadRequest === null ? undefined : url.href;
    if (!isNew || isEcho || !event.cancelable || formData) return;
    if (destination.sameDocument && !(hashChange && navigationType === 'push')) return;
    if (downloadRequest !== null && !relay.takes(url)) return;
    event.preventDefault();
    downloading = undefined;
    if (downloadRequest === null) navigate(url, navigationType === 'replace');
    else void download(url, downloadRequest);
  });

  const openWindow = window.open.bind(window);
  window.open = (address, target = '_blank', features) => {
    const url = URL.parse(address ?? '', document.baseURI);
    const isHere = ['_self', '_parent', '_top'].includes(target);
    if (!address || !url || !(relay.takes(url) || (isHere && /^https?:$/.test(url.protocol))))
      return openWindow(address, target, features);
    navigate(url, false);
    return null;
  };

  /** A navigation can carry no token, so an API's file is fetched and then saved. */
  async function download(url: URL, name = ''): Promise<void> {
    try {
      const response = await relay.call(new Request(url));
      if (!response.ok) throw new Error(`It answered with status ${response.status}.`);
      const link = document.createElement('a');
      link.download = fileNameIn(response.headers) ?? (name || url.pathname.replace(/.*\//, ''));
      link.href = URL.createObjectURL(await response.blob());
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    } catch (error) {
      const message = `${url.pathname} could not be downloaded. ${(error as Error).message}`;
      channel.send({ type: 'toast', kind: 'error', message });
    }
  }
}

function isLink(target: EventTarget): target is HTMLAnchorElement | HTMLAreaElement {
  const isAnchor = target instanceof HTMLAnchorElement || target instanceof HTMLAreaElement;
  return isAnchor && URL.canParse(target.href);
}

function isFragment({ href }: URL): boolean {
  return href.startsWith(`${location.href.replace(/#.*/, '')}#`);
}

/** RFC 6266. */
function fileNameIn(headers: Headers): string | undefined {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=utf-8'[^']*'([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename=(?:"([^"]+)"|([^;]+))/i.exec(disposition) ?? [];
  return encoded ? decodeURIComponent(encoded) : (quoted ?? bare);
}
