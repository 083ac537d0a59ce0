/** A box that is needed again so soon is kept: the app shows its bar by the window's scrolling. */
const FLICKER_MS = 200;

/**
 * Gives the outlet the class `boxed` while an element in it would cover the toolbar or the menu.
 * There, `position: fixed` means the content area, but the box scrolls in place of the window. So
 * an app that covers nothing is left in the page's flow.
 */
export function containFixedElements(outlet: HTMLElement, name: string, signal: AbortSignal): void {
  const main = outlet.closest('main');
  if (!main) return;
  const overlays = `body > [data-remote="${name}"]`;
  const changed = new Set<Element>();
  const bars = new Set<HTMLElement>();
  let intruder: Element | undefined;
  let unboxedAt = -Infinity;

  const check = (): void => {
    const wasBoxed = intruder !== undefined;
    if (intruder && !intruder.checkVisibility()) {
      intruder = undefined;
      setBoxed(outlet, false);
      changed.add(outlet);
    }
    const area = contentArea(main);
    // A modal dialog may cover the page. Bootstrap's must stay above its backdrop in <body>.
    const modal = [...outlet.querySelectorAll('[aria-modal=true]')].find((one) =>
      one.checkVisibility(),
    );
    outlet.parentElement?.style.setProperty('z-index', modal ? getComputedStyle(modal).zIndex : '');
    for (const root of changed) {
      if (!modal && outlet.contains(root))
        intruder ??= treeOf(root).find((one) => covers(one, area));
      else if (root.closest(overlays))
        for (const one of treeOf(root)) if (covers(one, area) && isBar(one)) bars.add(one);
    }
    changed.clear();
    if (modal) changed.add(outlet);
    for (const bar of bars) {
      if (bar.isConnected) moveInto(area, bar);
      else bars.delete(bar);
    }
    if (intruder && performance.now() - unboxedAt < FLICKER_MS) intruder = outlet;
    if (intruder) setBoxed(outlet, true);
    else if (wasBoxed) unboxedAt = performance.now();
  };

  let frame = 0;
  const note = (...nodes: (EventTarget | null)[]): void => {
    for (const node of nodes) if (node instanceof Element) changed.add(node);
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(check);
  };
  const observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records)
      note(...(type === 'attributes' ? [target] : addedNodes));
  });
  const attributeFilter = ['class', 'style', 'hidden', 'open'];
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter });
  const noteAll = (): void => note(outlet, ...document.querySelectorAll(overlays));
  addEventListener('resize', noteAll, { signal });
  // A stylesheet has arrived.
  document.head.addEventListener('load', noteAll, { capture: true, signal });
  // A drawer has slid in.
  for (const type of ['transitionend', 'animationend'])
    outlet.addEventListener(type, ({ target }) => note(target), { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    cancelAnimationFrame(frame);
    outlet.classList.remove('boxed');
    outlet.parentElement?.style.removeProperty('z-index');
  });
}

function treeOf(root: Element): HTMLElement[] {
  return [root, ...root.querySelectorAll('*')].filter((one) => one instanceof HTMLElement);
}

/** What the toolbar and the menu leave of the window. */
function contentArea(main: HTMLElement): DOMRect {
  const { left, width } = main.getBoundingClientRect();
  return new DOMRect(left + scrollX, main.offsetTop, width, innerHeight - main.offsetTop);
}

function covers(element: HTMLElement, area: DOMRect): boolean {
  const { position } = getComputedStyle(element);
  const isOnPage = position === 'absolute' && element.offsetParent === document.body;
  if (position !== 'fixed' && !isOnPage) return false;
  // The top layer is for dialogs and menus, and no box holds it.
  if (element.closest(':modal, :popover-open')) return false;
  const { x, y, width, height } = element.getBoundingClientRect();
  const [left, top] = isOnPage ? [x + scrollX, y + scrollY] : [x, y];
  // What is only for screen readers is tiny, or off the page.
  if (width <= 1 || height <= 1 || left + width <= 0 || top + height <= 0) return false;
  const right = Math.min(left + width, document.documentElement.clientWidth);
  return top < area.top - 1 || left < area.left - 1 || (left < right && right > area.right + 1);
}

/** Any other overlay may lie over the whole page, as a dialog must. */
function isBar(overlay: HTMLElement): boolean {
  const { width, height } = overlay.getBoundingClientRect();
  const isStrip = width > 0.9 * innerWidth && height < innerHeight / 4;
  return isStrip && !overlay.closest('dialog, [role$=dialog], [role=menu], [role=listbox]');
}

function moveInto(area: DOMRect, { style }: HTMLElement): void {
  style.marginTop = `${area.top}px`;
  style.marginInlineStart = `${document.documentElement.clientWidth - area.width}px`;
  style.maxWidth = `${area.width}px`;
  style.boxSizing = 'border-box';
}

function setBoxed(outlet: HTMLElement, isBoxed: boolean): void {
  if (outlet.classList.contains('boxed') === isBoxed) return;
  const top = isBoxed ? scrollY : outlet.scrollTop;
  outlet.classList.toggle('boxed', isBoxed);
  (isBoxed ? outlet : window).scrollTo({ top, behavior: 'instant' });
}
