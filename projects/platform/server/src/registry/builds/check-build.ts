import { createHash } from 'node:crypto';
import { DocumentError } from '#contracts/documents';
import { checkManifest, MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import { BUILD_LIMITS, FRAME_LIMITS, megabytes } from '#contracts/registry';

/** Where a build's files come from: a folder, a web address or a request. */
export interface BuildSource {
  /** Names the source in errors. */
  readonly origin: string;
  /** The manifest as parsed JSON, not yet checked. */
  manifest(): Promise<unknown>;
  /**
   * A file's content, or undefined when there is no such file.
   * @param atMost A source may stop reading once it has more than this many bytes.
   */
  file(path: string, atMost: number): Promise<Buffer | undefined>;
}

/** A remote's build, with every file shown to match its manifest. */
export interface Build {
  readonly manifest: Manifest;
  readonly files: ReadonlyMap<string, Buffer>;
  readonly bytes: number;
}

/** The Subresource Integrity hash, as a manifest states it. */
export function integrityOf(content: Buffer | string): string {
  return `sha384-${createHash('sha384').update(content).digest('base64')}`;
}

/**
 * Reads a build and checks all that can be known without a server.
 * @throws DocumentError
 */
export async function checkBuild(source: BuildSource): Promise<Build> {
  const manifest = checkManifest(await source.manifest(), source.origin);
  const limits = manifest.kind === 'frame' ? FRAME_LIMITS : BUILD_LIMITS;
  const faults = manifestFaults(manifest, limits);
  if (faults.length > 0) throw new DocumentError(manifest.name, faults);

  const files = new Map<string, Buffer>();
  let bytes = 0;
  for (const [path, hash] of Object.entries(manifest.files)) {
    const content = await source.file(path, limits.bytes - bytes);
    bytes += content?.length ?? 0;
    if (bytes > limits.bytes) {
      faults.push(`"${path}" takes the build past the limit of ${megabytes(limits.bytes)}.`);
      break;
    }
    if (content === undefined) {
      faults.push(`"${path}" is in the manifest but is missing. Build the remote again.`);
    } else if (integrityOf(content) !== hash) {
      faults.push(`"${path}" has changed since it was built: its hash is not the manifest's.`);
    } else {
      files.set(path, content);
    }
  }
  if (faults.length > 0) throw new DocumentError(manifest.name, faults.slice(0, 20));
  return { manifest, files, bytes };
}

function manifestFaults(
  manifest: Manifest,
  limits: { files: number; manifestBytes: number },
): string[] {
  const count = Object.keys(manifest.files).length;
  if (count > limits.files) {
    return [`The build has ${count} files, and the limit is ${limits.files}.`];
  }
  if (Buffer.byteLength(JSON.stringify(manifest)) > limits.manifestBytes) {
    return [`The manifest is past the limit of ${megabytes(limits.manifestBytes)}.`];
  }
  return Object.hasOwn(manifest.files, MANIFEST_FILE)
    ? [`"files" lists ${MANIFEST_FILE}, which cannot hold its own hash.`]
    : [];
}
