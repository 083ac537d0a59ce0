import type { PublishRequest } from '#contracts/registry';
import type { BuildSource } from './check-build.ts';

/** A build in the body of a request. A file that the manifest does not list is never read. */
export function uploadSource(name: string, { manifest, files }: PublishRequest): BuildSource {
  return {
    origin: name,
    manifest: async () => manifest,
    file: async (path) =>
      Object.hasOwn(files, path) ? Buffer.from(files[path] ?? '', 'base64') : undefined,
  };
}
