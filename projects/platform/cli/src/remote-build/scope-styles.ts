import type { Plugin } from 'postcss';

const UNSCOPABLE = new Set([
  'charset',
  'import',
  'namespace',
  'font-face',
  'keyframes',
  'property',
]);

/** The page's root at the start of a selector, also as `html > body` and `:where(html)`. */
const PAGE_ROOT = /^(:(?:where|is)\()?(?:(?::root|html)[\s>]+body|:root|html|body)(?![\w-])/;

/** A PostCSS plugin that confines a remote's global styles to the elements that it is shown in. */
export function scopeStyles(name: string): Plugin {
  return {
    postcssPlugin: 'scope-styles',
    OnceExit(root, { AtRule }) {
      const rules = root.nodes.filter(
        (node) => node.type !== 'atrule' || !UNSCOPABLE.has(node.name),
      );
      const scope = new AtRule({ name: 'scope', params: `([data-remote="${name}"])`, nodes: [] });
      root.append(scope.append(rules));
      scope.walkRules((rule) => {
        rule.selectors = rule.selectors.map((one) => one.replace(PAGE_ROOT, '$1:scope'));
      });
    },
  };
}
