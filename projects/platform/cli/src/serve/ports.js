import { once } from 'node:events';
import { createServer } from 'node:net';

/** The addresses that a browser may take `localhost` to mean. */
const LOOPBACK = ['127.0.0.1', '::1'];

/**
 * The one line that a user sees when a port cannot be had.
 * @param {number} port
 * @param {unknown} error
 * @returns {unknown}
 */
export function explainListenError(port, error) {
  const { code } = /** @type {NodeJS.ErrnoException} */ (error);
  const fault = { EADDRINUSE: 'is already in use', EACCES: 'is not open to this user' }[code ?? ''];
  return fault ? new Error(`Port ${port} ${fault}. Set PORT to another one.`) : error;
}

/**
 * Holds a port on both loopback addresses. That shows, before any slow work, that `localhost` will
 * reach this process and no other, and it keeps the port until the work is done.
 * @param {number} wanted 0 for any port that is free.
 * @returns {Promise<{ port: number, release: () => Promise<unknown> }>}
 */
export async function reservePort(wanted) {
  /** @type {import('node:net').Server[]} */
  const holders = [];
  const release = () => Promise.all(holders.splice(0).map((one) => once(one.close(), 'close')));
  let port = wanted;
  for (const host of LOOPBACK) {
    const holder = createServer((socket) => socket.destroy()).unref();
    try {
      await once(holder.listen({ host, port }), 'listening');
      holders.push(holder);
      ({ port } = /** @type {import('node:net').AddressInfo} */ (holder.address()));
    } catch (error) {
      const isTaken = /** @type {NodeJS.ErrnoException} */ (error).code === 'EADDRINUSE';
      // Any other failure on ::1 means that the machine has no IPv6.
      if (host === '::1' && !isTaken) continue;
      await release();
      if (isTaken && port !== wanted) return reservePort(0);
      throw explainListenError(port, error);
    }
  }
  return { port, release };
}

/**
 * A loopback port that is free just now, for another program to listen on.
 * @returns {Promise<number>}
 */
export async function freePort() {
  const { port, release } = await reservePort(0);
  await release();
  return port;
}
