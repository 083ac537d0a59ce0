/** The page's root as a whole compound selector. In a built stylesheet it has become `:scope`. */
const PAGE_ROOT = /^(:(where|is)\()?(:root|:scope|html|body)(?![\w-])/;
const INHERITED =
  /^(--|accent-color|color|direction|font|letter-spacing|line-height|text-align|word-spacing)/;

/** One selector of a rule's list. */
export interface ɵSelector {
  /** All of it but the pseudo-element, so that a condition can be added. */
  readonly element: string;
  /** Whether it styles `<html>` or `<body>` itself. */
  readonly isRoot: boolean;
}

export interface ɵSelectorTargets {
  /** The selectors that take its place. */
  readonly styled: readonly string[];
  /** A selector of the overlays that get only what they would inherit from it in a page. */
  readonly heirs?: string | undefined;
}

/**
 * Changes the selectors of a rule, or of all the rules in it. It is done in place, as libraries
 * find their rules by position, and the text of a rule does not always parse back to the same rule.
 */
export function ɵretarget(
  rule: CSSRule,
  targetsOf: (selector: ɵSelector, style: CSSStyleDeclaration) => ɵSelectorTargets,
): void {
  if (!(rule instanceof CSSStyleRule)) {
    if (rule instanceof CSSGroupingRule)
      for (const inner of rule.cssRules) ɵretarget(inner, targetsOf);
    return;
  }
  const allStyled: string[] = [];
  const allHeirs: string[] = [];
  for (const [selector, pseudoElement] of selectorsIn(rule.selectorText)) {
    const { styled, heirs } = targetsOf(selector, rule.style);
    allStyled.push(...styled.map((one) => one + pseudoElement));
    if (heirs && !pseudoElement) allHeirs.push(heirs);
  }
  rule.selectorText = allStyled.join();
  if (allHeirs.length === 0) return;
  // The theme declares this layer first, so that any rule for the overlay itself wins.
  const layer = `@layer lm-inherited { :is(&, ${allHeirs.join()}) { ${inherited(rule.style)} } }`;
  // Chromium inserts a layer into a style rule only inside a condition.
  rule.insertRule(`@media all { ${layer} }`);
}

/** Nothing for a sheet that is still loading, or that came from another origin without CORS. */
export function ɵrulesOf(sheet: CSSStyleSheet): CSSRuleList | undefined {
  try {
    return sheet.cssRules;
  } catch {
    return undefined;
  }
}

function inherited(style: CSSStyleDeclaration): string {
  // The parts of a `font` that holds a variable have no values of their own.
  return ['font', ...style]
    .filter((property) => INHERITED.test(property))
    .map((property) => `${property}: ${style.getPropertyValue(property)};`)
    .join('');
}

function* selectorsIn(list: string): Generator<[ɵSelector, pseudoElement: string]> {
  for (const { 0: outline, index } of outlineOf(list).matchAll(/[^\s,][^,]*/g)) {
    const [beforePseudo = ''] = outline.split('::');
    const selector = list.slice(index, index + outline.length);
    const element = selector.slice(0, beforePseudo.length);
    const isRoot = PAGE_ROOT.test(element.slice(beforePseudo.lastIndexOf(' ') + 1));
    yield [{ element, isRoot }, selector.slice(element.length)];
  }
}

/** Blanks out escapes and all that is in brackets, where a comma or a space means something else. */
function outlineOf(list: string): string {
  let depth = 0;
  return list.replace(/\\(?:[\da-f]{1,6} ?|.)|"(?:\\.|[^"\\])*"|./gs, (token) => {
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    return depth > 0 || token.length > 1 ? '_'.repeat(token.length) : token;
  });
}
