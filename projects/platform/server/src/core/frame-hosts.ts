import { frameConfigOf } from './frame-config.ts';
import type { FrameSettings } from './frame-config.ts';

/** A host that is kept for framed apps. Under the wildcard, it may be that of none. */
export interface FrameHost {
  readonly name?: string;
}

/**
 * Tells from a request's `Host` header whether it is for a framed app. `X-Forwarded-Host` has no
 * say, since an app's own script can send one.
 */
export function frameHostFinder(settings: FrameSettings): (host?: string) => FrameHost | undefined {
  const { frameOrigin, frames = {} } = frameConfigOf(settings);
  const listed = Object.entries(frames).flatMap(([name, { origin }]) =>
    origin ? { name, url: new URL(origin) } : [],
  );
  const known = [{ name: undefined, url: new URL(settings.publicUrl) }, ...listed];
  const suffix = frameOrigin && new URL(frameOrigin.replace('{name}', 'x')).hostname.slice(1);

  return (host = '') => {
    const [, hostname = '', port] = /^(.*?)\.?(?::(\d+))?$/.exec(host.toLowerCase()) ?? [];
    const namesakes = known.filter(({ url }) => url.hostname === hostname);
    // A proxy may leave the port out, or put its own in.
    const match = namesakes.find(({ url }) => isPortOf(url, port)) ?? namesakes[0];
    if (match) return match.name === undefined ? undefined : { name: match.name };
    if (!suffix || !hostname.endsWith(suffix)) return undefined;
    const name = hostname.slice(0, -suffix.length);
    return /^[a-z\d-]+$/.test(name) && !listed.some((app) => app.name === name) ? { name } : {};
  };
}

function isPortOf(url: URL, port = ''): boolean {
  return port === url.port || (!url.port && port === (url.protocol === 'https:' ? '443' : '80'));
}
