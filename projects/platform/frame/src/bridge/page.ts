import type { Channel } from './channel';

const ACTIVITY = ['click', 'keydown', 'wheel', 'touchmove', 'pointermove'];
/** How long after its page has loaded an app is still taken to be starting. */
const STARTING_MS = 2000;

/** Tells the shell what a browser would know of this page, if it were the only one. */
export function reportPage(channel: Channel): void {
  reportTitle(channel);
  reportActivity(channel);
  reportStartErrors(channel);
  supportPrinting(channel);
  channel.answer('is-unsaved', objectsToUnload);
}

function reportTitle(channel: Channel): void {
  let title = '';
  const report = (): void => {
    if (title !== document.title) channel.send({ type: 'title', title: (title = document.title) });
  };
  const changes = { subtree: true, childList: true, characterData: true };
  new MutationObserver(report).observe(document.head, changes);
  report();
}

function reportActivity(channel: Channel): void {
  let reportedAt = -Infinity;
  const report = ({ isTrusted, timeStamp }: Event): void => {
    if (!isTrusted || timeStamp - reportedAt < 500) return;
    reportedAt = timeStamp;
    channel.send({ type: 'active' });
  };
  for (const type of ACTIVITY) addEventListener(type, report, { capture: true, passive: true });
}

/** Many apps throw now and then, and work. A release is broken if it throws at the start. */
function reportStartErrors(channel: Channel): void {
  let message: string | undefined;
  const note = (event: Event): void => {
    const { target } = event;
    if (event instanceof ErrorEvent) message ??= event.message;
    else if (target instanceof HTMLScriptElement && target.src.startsWith(`${origin}/`))
      message ??= `${target.src} did not arrive.`;
  };
  addEventListener('error', note, true);
  const judge = (): void => {
    if (message !== undefined) channel.send({ type: 'error', message, isBlank: isBlank() });
  };
  addEventListener('load', () => setTimeout(judge, STARTING_MS), { once: true });
}

function isBlank(): boolean {
  const draws = (element: Element): boolean =>
    element.shadowRoot !== null || element.matches('canvas, iframe, img, input, svg, video');
  return !document.body.innerText.trim() && ![...document.body.querySelectorAll('*')].some(draws);
}

/** A browser prints the top page, and only as much of a frame as that has made room for. */
function supportPrinting(channel: Channel): void {
  channel.on('print', () => print());
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== 'p' || event.defaultPrevented) return;
    event.preventDefault();
    print();
  });
  addEventListener('DOMContentLoaded', () => {
    const report = (): void =>
      channel.send({ type: 'height', pixels: document.documentElement.scrollHeight });
    new ResizeObserver(report).observe(document.body);
  });
}

/** Removing a frame asks nothing, so the app is asked as the browser would. */
function objectsToUnload(): boolean {
  // Only this makes an event on which `returnValue` and a handler's result work as apps expect.
  const event = document.createEvent('BeforeUnloadEvent');
  /* eslint-disable @typescript-eslint/no-deprecated -- see above */
  event.initEvent('beforeunload', false, true);
  return !dispatchEvent(event) || event.returnValue !== '';
  /* eslint-enable @typescript-eslint/no-deprecated */
}
