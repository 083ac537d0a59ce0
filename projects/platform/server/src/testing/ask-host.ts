import { once } from 'node:events';
import { request } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Asks a server under another host's name, which `fetch` cannot. The path is sent as it is. */
export async function askHost(
  url: string,
  host: string,
  path: string,
  headers: Record<string, string> = {},
  method = 'GET',
) {
  const sent = request(url, { path, method, agent: false, headers: { host, ...headers } }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  const bytes = await buffer(response);
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
}
