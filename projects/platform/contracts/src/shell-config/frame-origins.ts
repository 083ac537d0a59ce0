// Apart from the schemas, which the shell's first bundle does without.
import type { ShellConfig } from './shell-config.ts';

type FrameConfig = Pick<ShellConfig, 'frameOrigin' | 'frames' | 'links'>;

/** The origin that a framed app of the registry is served at, if the config gives it one. */
export function frameOriginOf(
  { frameOrigin, frames }: FrameConfig,
  name: string,
): string | undefined {
  const address = frames?.[name]?.origin ?? frameOrigin?.replace('{name}', name);
  return address && new URL(address).origin;
}

/** What the shell's page may show in a frame, for its Content Security Policy. */
export function frameSources({ frameOrigin, frames = {}, links = [] }: FrameConfig): string[] {
  const addresses = [
    ...Object.values(frames).flatMap(({ origin }) => origin ?? []),
    ...links.flatMap(({ open, url }) => (open === 'frame' ? url : [])),
  ];
  const wildcard = frameOrigin?.replace('{name}', '*').replace(/\/$/, '');
  return [...(wildcard ? [wildcard] : []), ...addresses.map((address) => new URL(address).origin)];
}
