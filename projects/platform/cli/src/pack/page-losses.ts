import { elementsOf, linksOf, scriptsOf } from './page-elements.ts';
import type { PageElement } from './page-elements.ts';

/** The parts of an app that may expect to own the page. */
export interface PageParts {
  readonly page: string;
  /** The global stylesheets, in CSS or a language that compiles to it, by their paths. */
  readonly styles: ReadonlyMap<string, string>;
  /** Whether the remote has the script or stylesheet at an address in the page. */
  readonly isKept: (address: string) => boolean;
}

const ADVICE =
  'An "app" remote shares the shell\'s page. A "frame" has its own, and keeps all of these: run "lemonmart remote pack <the ordinary build> --name <name> --roles <roles> --out <folder>".';

export const OTHER_HOST = /^(https?:)?\/\//i;
const CDN_IMPORT = /@import\s*(?:url\(\s*)?["']?((?:https?:)?\/\/[^"')\s]+)/g;
const ROOT_FONT_SIZE =
  /(?<![\w.#-])(?:html|:root)\s*(?:,[^{};]{0,200})?\{(?:[^{}]*?[;\s])?font-size\s*:\s*([^;}]+)/g;
const USUAL_SIZE = /^(100%|16px|1r?em|medium|inherit|initial)$/;
const ROOT_THEME =
  /(?<![\w.#$-])(?:html|body|:root)(?:\.[a-z][\w-]*|\[[^\]]{1,80}\])(?=[^{};]{0,200}\{)/gi;
const DEFERRED_MEDIA = /data-beasties-media|ngCspMedia/i;
/** The shell sets the language. The rest are left by the tools that inline critical CSS. */
const IDLE_ATTRIBUTE = /^(lang|xml.*|data-(beasties|critters)-container)$/;

/** A line for each thing that an app loses as an `app` remote, and then one with the way out. */
export function pageLosses({ page, styles, isKept }: PageParts): string[] {
  const elements = elementsOf(page);
  const inline = elements.filter(
    (one, index) => isInlineCode(one) && !isCriticalCss(one, elements[index + 1]),
  );
  const sheets = inline.flatMap(({ tag, text }) =>
    tag === 'style' ? [['The page', text] as const] : [],
  );
  const losses = [
    ...[...linksOf(elements, 'stylesheet'), ...scriptsOf(elements)]
      .filter((address) => !isKept(address))
      .map((address) => `The page loads ${address}, and the remote goes without it.`),
    ...inline.map(({ tag, text }) => `The page's inline <${tag}> is lost: ${excerptOf(text)}`),
    ...elements.flatMap(rootAttributeLosses),
    ...[...sheets, ...styles].flatMap(([path, css]) => styleLosses(path, css)),
  ];
  return losses.length > 0 ? [...new Set(losses), ADVICE] : [];
}

function isInlineCode({ tag, text, attributes: { src, type } }: PageElement): boolean {
  const isCode = tag === 'style' || (tag === 'script' && !src && type !== 'application/ld+json');
  return isCode && text.trim() !== '';
}

/** Angular copies a stylesheet's first rules to just before its link, which a script then turns on. */
function isCriticalCss({ tag, text }: PageElement, next?: PageElement): boolean {
  if (tag === 'script') return DEFERRED_MEDIA.test(text);
  const { media, ...others } = next?.attributes ?? {};
  return (
    media === 'print' &&
    Object.keys(others).some((name) => name === 'onload' || DEFERRED_MEDIA.test(name))
  );
}

function rootAttributeLosses({ tag, attributes }: PageElement): string[] {
  if (tag !== 'html' && tag !== 'body') return [];
  return Object.entries(attributes)
    .filter(([name, value]) => !IDLE_ATTRIBUTE.test(name) && (name !== 'class' || value))
    .map(([name, value = '']) => `${name}="${excerptOf(value)}" on <${tag}> is lost.`);
}

function styleLosses(path: string, source: string): string[] {
  const css = source.replaceAll(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '');
  const found = (pattern: RegExp): string[] => [
    ...new Set([...css.matchAll(pattern)].map(([all, part = all]) => part.trim())),
  ];
  const themes = found(ROOT_THEME);
  return [
    ...found(CDN_IMPORT).map((address) => `${path} imports ${address}, which is left out.`),
    ...found(ROOT_FONT_SIZE)
      .filter((size) => !USUAL_SIZE.test(size))
      .map(
        (size) =>
          `${path} sets the root font size to ${size}, which is lost: "rem" follows the shell's.`,
      ),
    ...(themes.length > 0
      ? [
          `${path} has rules for ${themes.slice(0, 5).join(', ')}, which a class or attribute on the page no longer turns on.`,
        ]
      : []),
  ];
}

function excerptOf(text: string): string {
  const line = text.trim().replaceAll(/\s+/g, ' ');
  return line.length > 60 ? `${line.slice(0, 60)}…` : line;
}
