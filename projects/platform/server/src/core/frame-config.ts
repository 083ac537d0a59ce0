import { isLoopback } from '#contracts/identity';
import type { Link, ShellConfig } from '#contracts/shell-config';

export type FrameConfig = Pick<ShellConfig, 'frameOrigin' | 'frames' | 'links'>;

/** As much of the settings as says which origin is whose. */
export interface FrameSettings {
  readonly publicUrl: string;
  readonly shell: FrameConfig;
}

/** Where frames are. Browsers resolve every name under `localhost`, so there it needs no set-up. */
export function frameConfigOf({ publicUrl, shell }: FrameSettings): FrameConfig {
  const { protocol, hostname, port } = new URL(publicUrl);
  const isLocal = isLoopback(publicUrl) || hostname.endsWith('.localhost');
  const local = `${protocol}//{name}.localhost${port && `:${port}`}`;
  const { frameOrigin = isLocal ? local : undefined, frames, links } = shell;
  return { frameOrigin, frames, links };
}

export function framedLinksOf({ links = [] }: FrameConfig): Link[] {
  return links.filter(({ open }) => open === 'frame');
}

/** An origin that the config gives to frames, with the key that names it. */
export interface ConfiguredOrigin {
  readonly key: string;
  readonly url: URL;
  readonly source: 'wildcard' | 'listed' | 'link';
}

/** Under the wildcard, a name that no app has stands for them all. */
export function configuredOrigins(config: FrameConfig): ConfiguredOrigin[] {
  const { frameOrigin, frames = {}, links = [] } = config;
  const found: ConfiguredOrigin[] = [];
  const add = (source: ConfiguredOrigin['source'], key: string, address?: string): void => {
    if (address) found.push({ source, key, url: new URL('/', address) });
  };
  add('wildcard', 'frameOrigin', frameOrigin?.replace('{name}', 'lemonmart-doctor'));
  for (const [name, { origin }] of Object.entries(frames)) {
    add('listed', `frames.${name}.origin`, origin);
  }
  for (const link of framedLinksOf(config)) {
    add('link', `links[${links.indexOf(link)}].url`, link.url);
  }
  return found;
}

/** A sentence for each frame that could read the portal's tokens, or that browsers would block. */
export function frameConfigFaults({ publicUrl, shell }: FrameSettings): string[] {
  const portal = new URL(publicUrl);
  return configuredOrigins(shell).flatMap(({ key, url, source }) => {
    if (portal.protocol === 'https:' && url.protocol === 'http:') {
      return `"${key}" must use https: browsers show no http frame in ${publicUrl}.`;
    }
    if (url.host !== portal.host) return [];
    const advice = source === 'link' ? 'Open it in a tab, or move it' : 'Give it another host';
    return `"${key}" is on the portal's own origin, where a frame could read the user's tokens. ${advice}.`;
  });
}
