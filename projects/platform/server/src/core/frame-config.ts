import type { ShellConfig } from '#contracts/shell-config';
import type { ServerSettings } from './settings.ts';

export type FrameConfig = Pick<ShellConfig, 'frameOrigin' | 'frames' | 'links'>;

const THIS_MACHINE = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** Where frames are. Browsers resolve every name under `localhost`, so there it needs no set-up. */
export function frameConfigOf({
  publicUrl,
  shell,
}: Pick<ServerSettings, 'publicUrl' | 'shell'>): FrameConfig {
  const { protocol, hostname, port } = new URL(publicUrl);
  const local = `${protocol}//{name}.localhost${port && `:${port}`}`;
  const { frameOrigin = THIS_MACHINE.test(hostname) ? local : undefined, frames, links } = shell;
  return { frameOrigin, frames, links };
}
