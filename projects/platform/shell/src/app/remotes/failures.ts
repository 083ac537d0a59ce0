import { withDeadline } from '../config/deadline';
import { LOAD_TIMEOUT_MS } from '../config/download';
import { messageOf } from '../config/message-of';

/** In a production build, Angular's errors are bare codes. These are the ones that remotes meet. */
const ANGULAR_ERRORS: Readonly<Record<number, string>> = {
  200: 'A service depends on itself. provideAnimations() on a route does that: use animate.enter and animate.leave, or make the remote "kind": "app".',
  201: "Something is injected that nothing provides. A root service or a dialog sees only the providers of the remote's top route, so put it there. Run the remote alone to see its name.",
  908: 'It needs zone.js, and the shell runs without it. Keep state in signals, or make the remote "kind": "app".',
};

const CHUNK_FAULTS: Readonly<Record<string, string>> = {
  timeout: 'did not answer in time',
  missing: 'arrived but failed to run. It may have a syntax error',
};

/** What went wrong with one of a remote's lazy chunks, if the error is about one. */
export function describeChunkError(error: unknown): string | undefined {
  if (!(error instanceof Error) || error.name !== 'ChunkLoadError') return undefined;
  const { request = '', type = '' } = error as { request?: string; type?: string };
  const what =
    CHUNK_FAULTS[type] ?? 'did not arrive, or does not have the hash that the manifest lists';
  return `${request.replace(/\?.*/, '')} ${what}.`;
}

/** What went wrong, with the way out where it is known. */
export function describeFailure(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  const advice = typeof code === 'number' ? ANGULAR_ERRORS[Math.abs(code)] : undefined;
  return [messageOf(error), advice].filter(Boolean).join('\n');
}

/** Stops waiting for a remote's code, which cannot itself be stopped. */
export function inTime<T>(work: Promise<T>, what: string): Promise<T> {
  return withDeadline(work, LOAD_TIMEOUT_MS, () => {
    throw new Error(`${what} within ${LOAD_TIMEOUT_MS / 1000} seconds.`);
  });
}
