import {
  ɵretarget,
  ɵrulesOf,
  type ɵSelector,
  type ɵSelectorTargets,
  ɵstyleCreators,
} from '@lemonmart/ui/host';
import { appsIn } from './app-scripts';

/** An overlay is marked a microtask after it is added, and a library may measure it before that. */
const NEW_OVERLAY = 'body > :not(lm-shell, [data-remote])';

/** The app of each `<style>` and `<link>` that has been seen. Those of others have none. */
const owners = new WeakMap<Element, string | undefined>();
const confined = new WeakSet<CSSStyleSheet>();
const mounts = new Set<{ readonly name: string; readonly isPage: boolean }>();
/** What each absent app had in the page, by the comment that keeps its place. */
const parked = new Map<Comment, Element>();
let isWatching = false;

/** From now on, confines each stylesheet that an app's code adds, as its built ones are. */
export function watchAddedStyles(): void {
  if (isWatching) return;
  isWatching = true;
  confineNewSheets();
  const changes = { childList: true, characterData: true, subtree: true };
  new MutationObserver(confineNewSheets).observe(document, changes);
  document.addEventListener('load', confineNewSheets, true);
}

/**
 * Has an app's added styles in the page until the result is called. Confining them is not enough:
 * a library that finds its `<style>` there, left by another app, does not add its own.
 */
export function showAddedStyles(name: string, isPage: boolean): () => void {
  const mount = { name, isPage };
  mounts.add(mount);
  for (const [place, element] of parked) {
    if (owners.get(element) !== name) continue;
    parked.delete(place);
    // The app may have removed it meanwhile.
    place.replaceWith(...(element.parentNode ? [element] : []));
  }
  return () => {
    confineNewSheets();
    mounts.delete(mount);
    if (![...mounts].some((other) => other.name === name)) park(name);
  };
}

function park(name: string): void {
  for (const element of document.querySelectorAll('style, link')) {
    // One with no text holds rules from `insertRule`, which would be lost.
    const canReturn = element instanceof HTMLLinkElement || element.textContent.trim() !== '';
    if (owners.get(element) !== name || !canReturn) continue;
    const place = new Comment();
    element.before(place);
    new DocumentFragment().append(element);
    parked.set(place, element);
  }
}

function confineNewSheets(): void {
  for (const sheet of [...document.styleSheets]) {
    const element = sheet.ownerNode;
    if (confined.has(sheet) || !(element instanceof Element)) continue;
    if (!owners.has(element)) owners.set(element, ownerOf(element));
    const name = owners.get(element);
    if (name === undefined) confined.add(sheet);
    else confine(sheet, name);
  }
}

function ownerOf(element: Element): string | undefined {
  // The first call is the patch that took the stack.
  if (ɵstyleCreators.has(element)) return appsIn(ɵstyleCreators.get(element))[1];
  // It came as markup. That of a browser extension has neither the nonce nor a web address.
  const { nonce, href } = element as Partial<HTMLLinkElement>;
  if (!nonce && !href?.startsWith('http')) return undefined;
  const around = element.closest<HTMLElement>('[data-remote]')?.dataset['remote'];
  return [...mounts].find(({ name, isPage }) => (around ? name === around : isPage))?.name;
}

function confine(sheet: CSSStyleSheet, name: string): void {
  const rules = ɵrulesOf(sheet);
  // Firefox lists a sheet that is still loading.
  if (!rules && sheet.href?.startsWith(`${location.origin}/`)) return;
  confined.add(sheet);
  if (!rules) {
    askWithCors(sheet, name);
    return;
  }
  const confineRule = (rule: CSSRule | undefined): void => {
    if (rule) ɵretarget(rule, (selector, style) => inside(name, selector, style));
  };
  for (const rule of rules) {
    if (rule instanceof CSSImportRule) confineImport(rule, sheet, name);
    else confineRule(rule);
  }
  // Emotion and styled-components add their rules so, and nothing observes that.
  sheet.insertRule = (text, index) => {
    const at = CSSStyleSheet.prototype.insertRule.call(sheet, text, index);
    confineRule(sheet.cssRules[at]);
    return at;
  };
}

function confineImport(rule: CSSImportRule, parent: CSSStyleSheet, name: string): void {
  const confineLoaded = (): void => {
    if (rule.styleSheet && !confined.has(rule.styleSheet)) confine(rule.styleSheet, name);
  };
  confineLoaded();
  parent.ownerNode?.addEventListener('load', confineLoaded, { once: true });
}

/** A sheet from another origin can be confined only if its host lets the page read it. */
function askWithCors(sheet: CSSStyleSheet, name: string): void {
  const link = sheet.ownerNode;
  if (!(link instanceof HTMLLinkElement) || 'unreadable' in link.dataset) {
    console.warn(`${name}: ${sheet.href} came without CORS, so it styles the whole page.`);
    return;
  }
  const reload = (crossOrigin: string | null): void => {
    link.crossOrigin = crossOrigin;
    link.parentNode?.insertBefore(link, link.nextSibling);
  };
  link.dataset['unreadable'] = '';
  link.addEventListener('error', () => reload(null), { once: true });
  reload('anonymous');
}

function inside(
  name: string,
  { element, isRoot }: ɵSelector,
  style: CSSStyleDeclaration,
): ɵSelectorTargets {
  const app = `[data-remote="${name}"]`;
  const overlay = `body > ${app}, ${NEW_OVERLAY}`;
  const within = `${element}:where(${app} *, ${overlay}, ${NEW_OVERLAY} *)`;
  // A theme sets its variables by a class, which may be on the root.
  if (!isRoot && ![...style].some((property) => property.startsWith('--')))
    return { styled: [within] };
  const root = `${element}:where(html, body)`;
  return {
    styled: [within, `${root} :where(${app}:not(body > *))`],
    heirs: `${root} :where(${overlay})`,
  };
}
