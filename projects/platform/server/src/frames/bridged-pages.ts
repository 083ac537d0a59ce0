import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { BRIDGE_FILE, withScriptFirst } from '#contracts/frames';
import type { BridgeAttributes } from '#contracts/frames';
import { digestOf } from '../core/public-api.ts';
import type { ServerSettings } from '../core/public-api.ts';
import type { StaticFile } from '../files/public-api.ts';
import { ShellFiles } from '../hosting/public-api.ts';
import { Problem } from '../http/public-api.ts';

type Content = Pick<StaticFile, 'hash' | 'read' | 'type'>;

interface Page {
  readonly bytes: Buffer;
  readonly type: string;
}

const UTF_16_MARKS: Partial<Record<string, string>> = { fffe: 'utf-16le', feff: 'utf-16be' };
const DECLARED_CHARSET = /<meta\s[^<>]*?\bcharset\s*=\s*["']?\s*([\w:.-]+)/i;

/** Framed apps' pages, each with the bridge as its first script. */
export class BridgedPages {
  readonly #shellFiles: ShellFiles;
  readonly #portal: string;
  readonly #pages = new LRUCache<string, Page, () => Promise<Page>>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ bytes }) => bytes.length,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: render }) => render(),
  });

  constructor({ appsFolder, publicUrl }: ServerSettings) {
    this.#shellFiles = new ShellFiles(join(appsFolder, 'shell'));
    this.#portal = publicUrl;
  }

  async get(page: Content, given: Omit<BridgeAttributes, 'portal'>): Promise<Content> {
    const bridge = await this.#shellFiles.get(BRIDGE_FILE);
    if (!bridge) throw new Problem(503, `The shell has no ${BRIDGE_FILE}. Run "npm run build".`);
    const attributes = { portal: this.#portal, ...given };
    const hash = digestOf(JSON.stringify([page.hash, bridge.hash, attributes]));
    const { bytes, type } = await this.#pages.forceFetch(hash, {
      context: async () => withScript(await page.read(), scriptOf(bridge.bytes, attributes)),
    });
    return { hash, type, read: async () => bytes };
  }
}

function scriptOf(code: Buffer, attributes: BridgeAttributes): string {
  const escape = (text: string): string =>
    text.replace(/[^\w:/.+-]/gu, (character) => `&#${character.codePointAt(0)};`);
  const data = Object.entries<string>({ ...attributes }).map(
    ([key, value]) => ` data-${key}="${escape(value)}"`,
  );
  // Either would change where the element ends. They can stand only in a string or a pattern.
  const text = code.toString('latin1').replace(/<(?=\/script|!--)/gi, '\\x3C');
  return `<script${data.join('')}>${text}</script>`;
}

/** The script pushes `<meta charset>` past where browsers look for it, so the type must say it. */
function withScript(page: Buffer, script: string): Page {
  // UTF-16 alone cannot take ASCII as it is.
  const wide = UTF_16_MARKS[page.toString('hex', 0, 2)];
  const bytes = wide ? Buffer.from(new TextDecoder(wide).decode(page)) : page;
  const html = bytes.toString('latin1');
  const fallback = isUtf8(bytes) ? 'utf-8' : 'windows-1252';
  const charset = wide ? 'utf-8' : (declaredCharset(html) ?? fallback);
  return {
    bytes: Buffer.from(withScriptFirst(html, script), 'latin1'),
    type: `text/html; charset=${charset}`,
  };
}

function declaredCharset(html: string): string | undefined {
  const label = DECLARED_CHARSET.exec(html.slice(0, 8192).replace(/<!--[^]*?-->/g, ''))?.[1];
  try {
    // A declaration that could be read as ASCII is not in UTF-16, and HTML takes it for UTF-8.
    return label && new TextDecoder(label).encoding.replace(/^utf-16.*/, 'utf-8');
  } catch {
    return undefined;
  }
}
