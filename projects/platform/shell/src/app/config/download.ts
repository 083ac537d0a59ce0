/** How long the shell waits for any one thing that it loads. */
export const LOAD_TIMEOUT_MS = 8000;

/** Fetches a public file. Every failure becomes a sentence that names the address and the cause. */
export async function download(url: URL, init: RequestInit = {}): Promise<Uint8Array<ArrayBuffer>> {
  return (await downloadWithHeaders(url, init)).bytes;
}

export async function downloadWithHeaders(
  url: URL,
  init: RequestInit,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; headers: Headers }> {
  const signal = init.signal ?? AbortSignal.timeout(LOAD_TIMEOUT_MS);
  let status: number;
  try {
    const response = await fetch(url, { ...init, signal });
    const { ok, headers } = response;
    if (ok) return { bytes: new Uint8Array(await response.arrayBuffer()), headers };
    status = response.status;
  } catch (cause) {
    const what = signal.aborted
      ? `did not answer within ${LOAD_TIMEOUT_MS / 1000} seconds`
      : 'could not be reached';
    throw new Error(`${url.href} ${what}.`, { cause });
  }
  throw new Error(`${url.href} answered with status ${status}.`);
}

/** The Subresource Integrity hash of a file, as a manifest lists it. */
export async function integrityOf(bytes: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-384', bytes));
  return `sha384-${btoa(String.fromCharCode(...digest))}`;
}
