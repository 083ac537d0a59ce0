import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BRIDGE_FILE } from '#contracts/frames';
import { integrityOf } from '../builds/check-build.ts';

export interface SampleBuild {
  manifest: Record<string, unknown> & { name: string; files: Record<string, string> };
  files: Record<string, string | Buffer>;
}

/** The smallest build that the registry accepts. Its lazy chunk names its version. */
export function sampleBuild(
  name: string,
  version: string,
  changes: Record<string, unknown> = {},
  moreFiles: SampleBuild['files'] = {},
): SampleBuild {
  const files = {
    'remoteEntry.js': `// The entry of ${name}.\n`.repeat(50),
    'chunks/lazy.js': `// ${name} ${version}`,
    ...moreFiles,
  };
  return buildOf(name, version, files, changes);
}

/** A framed app with a page, a file of one name in every version, and one with a hash in its name. */
export function sampleFrame(
  name: string,
  version: string,
  changes: Record<string, unknown> = {},
  moreFiles: SampleBuild['files'] = {},
): SampleBuild {
  const files = {
    'index.html': `<!doctype html><html><head><title>${name} ${version}</title></head></html>`,
    'version.json': JSON.stringify(version),
    [`assets/lazy.a1b2c3d4${version.replace(/\D/g, '')}.js`]: `// ${name} ${version}`,
    ...moreFiles,
  };
  const frame = { kind: 'frame', entry: 'index.html', shared: {} };
  return buildOf(name, version, files, { ...frame, ...changes });
}

function buildOf(name: string, version: string, files: SampleBuild['files'], changes: object) {
  const manifest = {
    manifestVersion: 1,
    name,
    title: name,
    basePath: name,
    requiredRoles: ['editor'],
    version,
    entry: 'remoteEntry.js',
    files: Object.fromEntries(
      Object.entries(files).map(([path, file]) => [path, integrityOf(file)]),
    ),
    shared: { '@angular/core': '^22.3.0' },
    ...changes,
  };
  return { manifest, files };
}

/** Replaces a folder with a build, as `ng build` does. */
export async function writeBuild(folder: string, { manifest, files }: SampleBuild) {
  await rm(folder, { recursive: true, force: true });
  const all = { ...files, 'remote.manifest.json': JSON.stringify(manifest) };
  for (const [path, content] of Object.entries(all)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  return folder;
}

/** As much of a built shell as the registry reads. */
export async function writeShell(appsFolder: string, angular = '22.3.4') {
  await mkdir(join(appsFolder, 'shell'), { recursive: true });
  const packages = JSON.stringify({ '@angular/core': angular });
  await writeFile(join(appsFolder, 'shell', 'shell.packages.json'), packages);
  await writeFile(join(appsFolder, 'shell', BRIDGE_FILE), 'bridge()');
}
