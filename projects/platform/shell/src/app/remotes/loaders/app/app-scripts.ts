import type { Manifest } from '#contracts/manifest';
import type { Remote } from '../../remote';

/** The name of the `app` remote that each script belongs to, by the script's address. */
const appsByScript = new Map<string, string>();

export function registerScripts(remote: Remote, { name, files }: Manifest): void {
  for (const file of Object.keys(files)) appsByScript.set(remote.urlOf(file).href, name);
}

/**
 * The app of each call in a stack, from the innermost, and `undefined` for the code of others.
 * Apps share the page's globals, so nothing else tells which of them has used one.
 */
export function appsIn(stack = ''): (string | undefined)[] {
  const calls = stack.matchAll(/(https?:\/\/[^\s?]+?)(?:\?\S*?)?:\d+:\d+/g);
  return Array.from(calls, ([, script = '']) => appsByScript.get(script));
}
