import type { Manifest } from '#contracts/manifest';
import { frameOriginOf } from '#contracts/shell-config';
import { frameConfigOf, framedLinksOf, frameHostFinder } from '../../core/public-api.ts';
import type { FrameSettings } from '../../core/public-api.ts';

/** A sentence for each reason why the config's frames and links leave this remote no place. */
export function frameMisfits(manifest: Manifest, settings: FrameSettings): string[] {
  // A link's name is also its path, and what its grants are given to.
  const taken = (['name', 'basePath'] as const)
    .filter((key) => framedLinksOf(settings.shell).some(({ name }) => name === manifest[key]))
    .map(
      (key) =>
        `"${key}" is taken: "${manifest[key]}" is a framed link in the config's "links". Rename one of the two.`,
    );
  const fault = manifest.kind === 'frame' && originFault(manifest.name, settings);
  return fault ? [...taken, fault] : taken;
}

function originFault(name: string, settings: FrameSettings): string | undefined {
  const advice = `Rename the app, or set "frames.${name}.origin" in the server's config.`;
  // Browsers take such a name for Punycode, and refuse the address unless it is.
  if (name.startsWith('xn--') && !settings.shell.frames?.[name]?.origin) {
    return `A name that starts with "xn--" cannot be a host's. ${advice}`;
  }
  const origin = frameOriginOf(frameConfigOf(settings), name);
  if (!origin) {
    return `A frame needs an origin of its own. In the server's config, set "frameOrigin" to one like "https://{name}.acme-apps.net", or set "frames.${name}.origin".`;
  }
  const host = frameHostFinder(settings)(new URL(origin).host);
  if (!host) return `It would be served at ${origin}, which is the portal's host. ${advice}`;
  const link = framedLinksOf(settings.shell).find(({ url }) => new URL(url).origin === origin);
  const holder = link?.name ?? host.name;
  if (holder === name) return undefined;
  return `It would be served at ${origin}, which is the origin of "${holder}". ${advice}`;
}
