import type { SocketMessage, SocketRequest } from '#contracts/frames';
import { RequestAuthorizer } from '../../../auth/public-api';
import { messageOf } from '../../../config/message-of';
import type { RelayContext } from './relay-call';

/** RFC 6455: the connection ended with no closing handshake. */
const ABNORMAL = 1006;

/** Opens a frame's WebSocket to an API, and passes the messages both ways. */
export async function relaySocket(
  { url, protocols }: SocketRequest,
  port: MessagePort,
  { injector, grants, signal }: RelayContext,
): Promise<void> {
  const post = (message: SocketMessage): void => port.postMessage(message);
  let socket: WebSocket;
  try {
    const api = grants.resolve(url.replace(/^ws/, 'http')).url;
    const address = await injector.get(RequestAuthorizer).socketAddress(api);
    signal.throwIfAborted();
    socket = new WebSocket(address, protocols);
  } catch (error) {
    // A browser's own error may quote the address, and so the token.
    if (!(error instanceof DOMException)) console.warn(messageOf(error));
    post({ type: 'error' });
    post({ type: 'close', code: ABNORMAL, reason: '' });
    return;
  }

  const close = (): void => socket.close();
  signal.addEventListener('abort', close);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () =>
    post({ type: 'open', protocol: socket.protocol, extensions: socket.extensions });
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) =>
    post({ type: 'message', data });
  socket.onerror = () => post({ type: 'error' });
  socket.onclose = ({ code, reason, wasClean }) => {
    signal.removeEventListener('abort', close);
    post({ type: 'close', code, reason, wasClean });
    port.close();
  };
  port.onmessage = ({ data }: MessageEvent<SocketMessage>) => {
    try {
      if (data.type === 'message') socket.send(data.data);
      else if (data.type === 'close') socket.close(data.code, data.reason);
    } catch {
      close();
    }
  };
}
