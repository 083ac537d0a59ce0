import { isUtf8 } from 'node:buffer';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { BRIDGE_FILE, withScriptFirst } from '#contracts/frames';
import { LOOPBACK_HOST } from '#contracts/identity';

export const RELOAD_PATH = '/.lemonmart/reload';

export interface DevPage {
  /** The origin of a portal that is trusted although it is not on this machine. */
  readonly portal: string | undefined;
  readonly base: string;
  /** The page reloads once {@link RELOAD_PATH} names another build. */
  readonly build?: string;
}

export function isNavigation({ method, headers }: IncomingMessage): boolean {
  const destination = headers['sec-fetch-dest'];
  return destination === undefined
    ? method === 'GET' && (headers.accept ?? '').includes('text/html')
    : /^(document|i?frame)$/.test(destination);
}

/** Answers with a page that first loads the bridge, from the portal that framed it. */
export function sendPage(
  response: ServerResponse,
  page: Buffer,
  facts: DevPage,
  status = 200,
  headers: OutgoingHttpHeaders = {},
): void {
  const html = withScriptFirst(page.toString('latin1'), firstScript(facts));
  const type = isUtf8(page) ? 'text/html; charset=utf-8' : 'text/html';
  response
    .writeHead(status, { ...headers, 'content-type': type, 'cache-control': 'no-store' })
    .end(html, 'latin1');
}

/**
 * Any site can frame the page and name itself the portal, so the name is checked. Only
 * `document.write` runs a script from elsewhere before the app's own.
 */
function firstScript({ portal, base, build }: DevPage): string {
  const reload = `
    new EventSource('${RELOAD_PATH}').onmessage = ({ data }) => data === '${build ?? ''}' || location.reload();`;
  return `<script>(() => {
    document.currentScript.remove();${build === undefined ? '' : reload}
    let portal;
    try { portal = new URL(JSON.parse(window.name).portal); } catch { return; }
    const isLocal = /^https?:$/.test(portal.protocol) && ${String(LOOPBACK_HOST)}.test(portal.hostname);
    if (isLocal || portal.origin === ${JSON.stringify(portal ?? '')}) {
      document.write('<script src="' + portal.origin + '/${BRIDGE_FILE}" data-base="${base}"><\\/script>');
    } else {
      console.error('To open this in ' + portal.origin + ', run "remote pack" with LEMONMART_URL set to that.');
    }
  })()</script>`;
}
