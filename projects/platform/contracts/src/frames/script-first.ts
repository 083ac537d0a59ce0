/** All that may stand before a page's first script. */
const START =
  /^(?:\uFEFF|\xEF\xBB\xBF)?(?:\s|<!--[^]*?-->|<(?:!doctype|\?xml|html|head)\b(?:"[^"]*"|'[^']*'|[^"'>])*>)*/i;

/**
 * Puts a script element first in a page, so that it runs before any of the app's.
 * @param html Decoded as Latin-1, it keeps its bytes whatever its encoding.
 */
export function withScriptFirst(html: string, script: string): string {
  return html.replace(START, (start) => start + script);
}
