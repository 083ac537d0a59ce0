import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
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
}
