import type { FastifyRequest } from 'fastify';
import { VERSION_KEY } from '#contracts/frames';

/** What a request to a framed app's origin asks for. */
export interface FrameRequest {
  /** Decoded. */
  readonly pathname: string;
  /** The same address with a slash after its path. */
  readonly asFolder: string;
  /** The version that a frame's first address names. */
  readonly startVersion: string | undefined;
  /** The versions that the tab may be on, the likeliest first. */
  readonly tabVersions: readonly string[];
  /** Whether the answer will be shown as a document. */
  readonly isNavigation: boolean;
  /** Whether the browser says that it will not, as for a template that a script fetches. */
  readonly isSubresource: boolean;
}

const VERSION_COOKIE = new RegExp(`(?:^|;)\\s*${VERSION_KEY}=([^;]*)`, 'g');

export function readFrameRequest({ originalUrl, headers }: FastifyRequest): FrameRequest {
  const [, path = '', search = ''] = /^([^?]*)(.*)$/s.exec(originalUrl) ?? [];
  const destination = headers['sec-fetch-dest'];
  const isNavigation =
    destination === undefined
      ? (headers.accept ?? '').includes('text/html')
      : /^(document|i?frame|embed|object)$/.test(destination);
  const cookies = [...(headers.cookie ?? '').matchAll(VERSION_COOKIE)].map(([, value]) => value);
  return {
    pathname: decoded(path),
    asFolder: `${path}/${search}`,
    startVersion: new URLSearchParams(search).getAll(VERSION_KEY).at(-1),
    tabVersions: [headers[VERSION_KEY], ...cookies].filter((value) => typeof value === 'string'),
    isNavigation,
    isSubresource: destination !== undefined && !isNavigation,
  };
}

/** Browsers send a "%" that starts no escape as it is. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}
