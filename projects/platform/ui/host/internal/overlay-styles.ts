import { ɵretarget, ɵrulesOf, type ɵSelector, type ɵSelectorTargets } from './style-rules';

interface OverlayOwner {
  readonly element: HTMLElement;
  readonly name: string;
  /** A page counts as dealt with from the start, and a widget does not. */
  readonly isPage: boolean;
}

/** The remotes on screen, from the one that the user last dealt with. */
let owners: OverlayOwner[] = [];
const widened = new WeakSet<CSSStyleSheet>();

/**
 * A remote's global styles reach only elements with its `data-remote`, and dialogs and menus are
 * added to `<body>`. This gives them the attribute of the remote that the user last dealt with.
 * @returns A function that stops it.
 */
export function ɵstyleOverlays(owner: OverlayOwner): () => void {
  const others = (): OverlayOwner[] => owners.filter((one) => one !== owner);
  const claim = (): void => {
    if (owners[0] === owner) return;
    owners = [owner, ...others()];
    markOverlays();
  };
  const stopped = new AbortController();
  // In the capture phase, so that a widget has the last word over the page around it.
  const options = { capture: true, signal: stopped.signal };
  for (const type of ['pointerdown', 'focusin'])
    owner.element.addEventListener(type, claim, options);
  document.head.addEventListener('load', () => markOverlays(), options);
  const additions = new MutationObserver(markOverlays);
  additions.observe(document.body, { childList: true });
  if (owner.isPage) claim();
  else owners.push(owner);
  return () => {
    additions.disconnect();
    stopped.abort();
    owners = others();
    markOverlays();
  };
}

function markOverlays(): void {
  const overlays = [
    ...document.querySelectorAll<HTMLElement>('body > :not(script, noscript, lm-shell)'),
  ].filter((child) => !owners.some(({ element }) => child.contains(element)));
  for (const overlay of overlays) {
    if (owners[0]) handOver(overlay, owners[0].name);
    else delete overlay.dataset['remote'];
  }
  if (overlays.length > 0) for (const sheet of document.styleSheets) widen(sheet);
}

/** An open overlay stays with its remote, as does one that only that remote's styles hide. */
function handOver(overlay: HTMLElement, name: string): void {
  const before = overlay.dataset['remote'];
  if (before === name) return;
  const mustStay = (): boolean => owners.some((one) => one.name === before) && isShowing(overlay);
  if (mustStay()) return;
  overlay.dataset['remote'] = name;
  if (mustStay()) overlay.dataset['remote'] = before;
}

function isShowing(overlay: HTMLElement): boolean {
  return [overlay, ...overlay.querySelectorAll('*')].some((one) => one.clientHeight > 0);
}

/**
 * In `@scope`, `.dialog` does not match the overlay that is the scope's root, and the rules for
 * `body` do. This turns both around, in a remote's built stylesheet.
 */
function widen(sheet: CSSStyleSheet): void {
  const rules = sheet.href && !widened.has(sheet) && ɵrulesOf(sheet);
  if (!rules) return;
  widened.add(sheet);
  for (const rule of rules) {
    if ('start' in rule && String(rule.start).startsWith('[data-remote=')) ɵretarget(rule, widely);
  }
}

function widely({ element, isRoot }: ɵSelector): ɵSelectorTargets {
  if (isRoot)
    return { styled: [`${element}:where(:not(body > *))`], heirs: `${element}:where(body > *)` };
  const fromPage = element.replace(/^:scope/, ':is(html, body)');
  return { styled: [element, `${fromPage}:where(body > :scope, body > :scope *)`] };
}
