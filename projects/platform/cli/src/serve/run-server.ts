import type { FastifyInstance } from 'fastify';
import { explainListenError } from './ports.js';

/** How long requests in flight may take to finish, once the server is told to stop. */
const GRACE_MS = 10_000;

/**
 * Starts listening, and closes the server again when that fails.
 * @param release Gives up the port's reservation.
 */
export async function listen(
  server: FastifyInstance,
  address: { host: string; port: number },
  release: () => Promise<unknown>,
): Promise<void> {
  try {
    await server.ready();
    await release();
    await server.listen(address);
  } catch (error) {
    await server.close().catch(() => undefined);
    throw explainListenError(address.port, error);
  }
}

/** Resolves at Ctrl-C or SIGTERM. Later ones are ignored, as npm passes each on a second time. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
  });
}

/** Lets requests in flight finish, then closes the database. */
export async function stop(server: FastifyInstance): Promise<void> {
  const deadline = performance.now() + GRACE_MS;
  // A connection that is busy now would otherwise be kept alive after its answer.
  const sweep = setInterval(() => {
    if (performance.now() < deadline) server.server.closeIdleConnections();
    else server.server.closeAllConnections();
  }, 100);
  await server.close().finally(() => clearInterval(sweep));
}
