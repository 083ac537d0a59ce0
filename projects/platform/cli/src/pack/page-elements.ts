import { parse } from 'parse5';
import type { DefaultTreeAdapterTypes, Token } from 'parse5';

export interface PageElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The text directly in it, such as an inline script's code. */
  readonly text: string;
  /** Where each attribute stands in the page's text. */
  readonly locations: Readonly<Record<string, Token.Location | undefined>>;
}

/** A page's elements, in their order. */
export function elementsOf(html: string): PageElement[] {
  return elementsIn(parse(html, { sourceCodeLocationInfo: true }));
}

function elementsIn(node: DefaultTreeAdapterTypes.Node): PageElement[] {
  const children = 'childNodes' in node ? node.childNodes.flatMap(elementsIn) : [];
  if (!('attrs' in node)) return children;
  const element = {
    tag: node.tagName,
    attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
    text: node.childNodes.map((child) => ('value' in child ? child.value : '')).join(''),
    locations: node.sourceCodeLocation?.attrs ?? {},
  };
  return [element, ...children];
}

export function scriptsOf(elements: readonly PageElement[]): string[] {
  return elements.flatMap(({ tag, attributes }) => (tag === 'script' && attributes['src']) || []);
}

/** The addresses of the `<link>` elements that have one of these relations. */
export function linksOf(elements: readonly PageElement[], ...relations: string[]): string[] {
  return elements.flatMap(({ tag, attributes: { rel = '', href } }) => {
    const own = rel.toLowerCase().split(/\s+/);
    return tag === 'link' && href && relations.some((one) => own.includes(one)) ? href : [];
  });
}
