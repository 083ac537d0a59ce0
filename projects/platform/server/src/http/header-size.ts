import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ProblemDocument } from '#contracts/http';

/** Room for 1,015 group ids, the most that Active Directory gives one user. */
export const MAX_TOKEN_BYTES = 64 * 1024;

/** The longest token, on top of the 16 KiB that Node allows by default. */
export const MAX_HEADER_BYTES = MAX_TOKEN_BYTES + 16 * 1024;

export const TOKEN_TOO_LARGE =
  `The access token is past the limit of ${MAX_TOKEN_BYTES / 1024} KiB. ` +
  'Have the identity provider put fewer groups in it.';

const LINGER_MS = 1000;

const PROBLEMS: Readonly<Record<string, { status: number; detail: string; code?: string }>> = {
  HPE_HEADER_OVERFLOW: {
    status: 431,
    code: 'headers-too-large',
    detail:
      `The request's headers are past the limit of ${MAX_HEADER_BYTES / 1024} KiB. ` +
      `Most often the access token lists too many groups: it may have ${MAX_TOKEN_BYTES / 1024} KiB.`,
  },
  ERR_HTTP_REQUEST_TIMEOUT: { status: 408, detail: 'The request took too long to arrive.' },
};

/**
 * Answers a request that Node could not parse, which reaches no route.
 * @returns What was answered, if the connection could still take it.
 */
export function answerClientError(
  { code = '' }: NodeJS.ErrnoException,
  socket: Duplex,
): ProblemDocument | undefined {
  // Each further chunk of an oversized request is reported again.
  if (socket.writableEnded) return undefined;
  if (!socket.writable || code === 'ECONNRESET') {
    socket.destroy();
    return undefined;
  }
  const problem = PROBLEMS[code] ?? { status: 400, detail: 'The request is not valid HTTP.' };
  const title = STATUS_CODES[problem.status] ?? 'Error';
  const document = { type: 'about:blank', title, ...problem } as const;
  const body = JSON.stringify(document);
  socket.end(
    `HTTP/1.1 ${problem.status} ${title}\r\nContent-Type: application/problem+json\r\n` +
      `Content-Length: ${Buffer.byteLength(body)}\r\nConnection: close\r\n\r\n${body}`,
  );
  // Closing while the client still sends would reset the connection, and lose the answer.
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
  return document;
}
