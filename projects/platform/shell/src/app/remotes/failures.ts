import { LOAD_TIMEOUT_MS } from '../config/download';
import { messageOf } from '../config/message-of';

/** In a production build, Angular's errors are bare codes. These are the ones that remotes meet. */
const ANGULAR_ERRORS: Readonly<Record<number, string>> = {
  200: 'A service depends on itself. provideAnimations() on a route does that: use animate.enter and animate.leave, or make the remote "kind": "app".',
  201: "Something is injected that nothing provides. A root service or a dialog sees only the providers of the remote's top route, so put it there. Run the remote alone to see its name.",
  908: 'It needs zone.js, and the shell runs without it. Keep state in signals, or make the remote "kind": "app".',
};

/** What went wrong, with the way out where it is known. */
export function describeFailure(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  const advice = typeof code === 'number' ? ANGULAR_ERRORS[Math.abs(code)] : undefined;
  return [messageOf(error), advice].filter(Boolean).join('\n');
}

/** Stops waiting for a remote's code, which cannot itself be stopped. */
export function inTime<T>(work: Promise<T>, what: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = new Error(`${what} within ${LOAD_TIMEOUT_MS / 1000} seconds.`);
    const timer = setTimeout(() => reject(late), LOAD_TIMEOUT_MS);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
