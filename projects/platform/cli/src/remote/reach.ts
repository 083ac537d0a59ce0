import { BUILD_LIMITS } from '#contracts/registry';
import { CommandError } from '../terminal/command-error.ts';

/** As long as the server waits for an upload. */
const TIME_LIMIT_SECONDS = 300;

/**
 * Makes a request and reads its answer, within a time limit.
 * @param atMost Reading stops once the body has more than this many bytes.
 */
export async function reach(
  url: string,
  init: RequestInit = {},
  atMost: number = BUILD_LIMITS.bytes,
): Promise<{ response: Response; bytes: Buffer }> {
  const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
  try {
    const response = await fetch(url, { ...init, signal });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > atMost) break;
    }
    return { response, bytes: Buffer.concat(chunks) };
  } catch (error) {
    const cause = signal.aborted ? `no answer in ${TIME_LIMIT_SECONDS} s` : causeOf(error);
    throw new CommandError('unavailable', `Cannot reach ${new URL(url).origin}: ${cause}.`);
  }
}

function causeOf(error: unknown): string {
  const { cause = error } = error as Error;
  const { code, message } = cause as NodeJS.ErrnoException;
  return code === 'ECONNREFUSED' ? 'nothing is listening there' : message || String(code);
}
