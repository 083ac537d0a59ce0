/** What a rule for `body` gives the remote's element, and must not give an overlay. */
const BOX_PROPERTIES = [
  'background',
  'border',
  'display',
  'margin',
  'padding',
  'overflow',
  'position',
  'min-height',
  'max-width',
  'height',
  'width',
];

interface OverlayOwner {
  readonly element: HTMLElement;
  /** The remote's name, or nothing when it has no global styles to give. */
  readonly name: string | undefined;
  /** A page counts as dealt with from the start, and a widget does not. */
  readonly isPage: boolean;
}

let styleNonce: string | undefined;
let overlayOwner: OverlayOwner | undefined;

/**
 * Gives the nonce to each `<style>` that a script creates, as component libraries do. A script can
 * style the page anyway. The policy still refuses styles in injected markup, which is its purpose.
 */
export function ɵnonceNewStyles(nonce: string | null): void {
  if (!nonce) return;
  const patched = styleNonce !== undefined;
  styleNonce = nonce;
  if (patched) return;
  const create = document.createElement.bind(document);
  document.createElement = (tag: string, options?: ElementCreationOptions): HTMLElement => {
    const element = create(tag, options);
    if (element instanceof HTMLStyleElement) element.nonce = styleNonce ?? '';
    return element;
  };
}

/**
 * A remote's global styles reach only elements with its `data-remote`, and dialogs and menus are
 * added to `<body>`. This gives them the attribute of the remote that the user last dealt with.
 * @returns A function that stops it.
 */
export function ɵstyleOverlays(owner: OverlayOwner): () => void {
  const { element, isPage } = owner;
  const claim = (): void => {
    overlayOwner = owner;
    markOverlays();
  };
  const additions = new MutationObserver(markOverlays);
  additions.observe(document.body, { childList: true });
  // In the capture phase, so that a widget has the last word over the page around it.
  const uses = ['pointerdown', 'focusin'];
  for (const type of uses) element.addEventListener(type, claim, true);
  if (isPage) claim();
  return () => {
    additions.disconnect();
    for (const type of uses) element.removeEventListener(type, claim, true);
    if (overlayOwner !== owner) return;
    overlayOwner = undefined;
    markOverlays();
  };
}

function markOverlays(): void {
  const { name, element = null } = overlayOwner ?? {};
  for (const child of document.querySelectorAll<HTMLElement>('body > :not(script, noscript)')) {
    const isFrame = child.matches('lm-shell, lm-standalone') || child.contains(element);
    if (isFrame || child.dataset['remote'] === name) continue;
    delete child.dataset['remote'];
    if (name) markKeepingBox(child, name);
  }
}

function markKeepingBox(overlay: HTMLElement, name: string): void {
  const style = getComputedStyle(overlay);
  const before = BOX_PROPERTIES.map((property) => style.getPropertyValue(property));
  overlay.dataset['remote'] = name;
  BOX_PROPERTIES.forEach((property, index) => {
    const value = before[index] ?? '';
    if (style.getPropertyValue(property) !== value) overlay.style.setProperty(property, value);
  });
}
