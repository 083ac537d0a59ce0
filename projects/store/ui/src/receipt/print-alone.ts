import { DestroyRef, DOCUMENT, inject } from '@angular/core';

const PAPER_WIDTH = '80mm';

/**
 * While the caller lives, printing gives this element alone, on sheets or on one length of a
 * receipt roll. A copy is printed, since the element may sit in a dialog that would clip it.
 */
export function printAlone(element: HTMLElement, paper: 'roll' | 'sheet' = 'roll'): void {
  const document = inject(DOCUMENT);
  // A constructed sheet passes a CSP that forbids inline styles.
  const sheet = new CSSStyleSheet();
  let copy: HTMLElement | undefined;

  const clear = (): void => {
    copy?.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };

  const prepare = (): void => {
    clear();
    copy = document.body.appendChild(element.cloneNode(true) as HTMLElement);
    copy.dataset['printing'] = '';
    const roll = `size: ${PAPER_WIDTH} ${Math.ceil(copy.offsetHeight * 1.02) + 16}px; margin: 0`;
    sheet.replaceSync(`
      @page { ${paper === 'roll' ? roll : 'margin: 15mm'} }
      @media print {
        html, body { all: revert !important; margin: 0 !important; color-scheme: light !important }
        body > :not([data-printing]), ::backdrop { display: none !important }
      }
      [data-printing] { margin: 0 !important; font-family: ${getComputedStyle(element).fontFamily} }
    `);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  };

  const listeners = new AbortController();
  document.defaultView?.addEventListener('beforeprint', prepare, { signal: listeners.signal });
  document.defaultView?.addEventListener('afterprint', clear, { signal: listeners.signal });
  inject(DestroyRef).onDestroy(() => {
    listeners.abort();
    clear();
  });
}
