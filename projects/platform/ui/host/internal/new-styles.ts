/** The call stack that made each `<style>` and `<link>`, which tells whose it is. */
export const ɵstyleCreators = new WeakMap<Node, string>();

let styleNonce: string | undefined;

/**
 * Gives the nonce to each `<style>` that a script creates, as component libraries do. A script can
 * style the page anyway. The policy still refuses styles in injected markup, which is its purpose.
 */
export function ɵnonceNewStyles(nonce: string | null): void {
  const patched = styleNonce !== undefined;
  styleNonce = nonce ?? styleNonce ?? '';
  if (patched) return;
  const create = document.createElement.bind(document);
  document.createElement = (tag: string, options?: ElementCreationOptions): HTMLElement => {
    const element = create(tag, options);
    const isStyle = element instanceof HTMLStyleElement;
    if (isStyle) element.nonce = styleNonce ?? '';
    if (isStyle || element instanceof HTMLLinkElement)
      ɵstyleCreators.set(element, new Error().stack ?? '');
    return element;
  };
}
