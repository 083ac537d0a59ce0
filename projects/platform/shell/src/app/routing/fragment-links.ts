/**
 * The page has a `<base>`, so `<a href="#prices">` and `<a href="?page=2">` would lead to the start
 * page. This gives such a link the open page's address, for as long as the browser follows it.
 */
export function keepLinksOnPage(): void {
  for (const type of ['click', 'auxclick', 'contextmenu']) addEventListener(type, onUse, true);
}

function onUse(event: Event): void {
  const path = event.composedPath();
  const link = path.find(
    (one): one is Element => one instanceof Element && one.matches(':any-link'),
  );
  const href = link?.getAttribute('href');
  if (!link || !href || !/^\s*[#?]/.test(href)) return;

  const over = new AbortController();
  // After the page's own listeners, which may use the `href` as a selector, or stop the event.
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else tells of a stop
  const resolve = ({ cancelBubble: isStopped, currentTarget, defaultPrevented }: Event): void => {
    if (defaultPrevented || (!isStopped && currentTarget !== window)) return;
    const address = new URL(href, location.href).href;
    link.setAttribute('href', address);
    setTimeout(() => link.getAttribute('href') === address && link.setAttribute('href', href));
  };
  for (const target of path) target.addEventListener(event.type, resolve, { signal: over.signal });
  setTimeout(() => over.abort());
}
