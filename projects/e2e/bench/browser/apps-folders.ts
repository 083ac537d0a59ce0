import { createHash, randomBytes } from 'node:crypto';
import { cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { NG, runNodeQuietly } from '../../../tooling/src/workspace/tools.ts';
import { ROOT } from '../../support/lemonmart-server.ts';
import { RemoteBuild } from '../../support/remote-build.ts';

const REMOTES = ['manager', 'inventory', 'pos'];
const folderOf = (name: string) => join(ROOT, '.angular/bench', name);

/** The folder of built apps that each variant's server is given. */
export const APPS = {
  ours: join(ROOT, 'dist'),
  monolith: folderOf('monolith'),
  stock: folderOf('stock'),
  hundred: folderOf('hundred'),
};

export async function buildBaselines() {
  const stock = ['shell', ...REMOTES].map((app) => ['build', app, '-c', 'production,stock']);
  for (const args of [['run', 'shell:monolith'], ...stock]) {
    console.error(`ng ${args.join(' ')}`);
    await runNodeQuietly('A baseline build', [NG, ...args]);
  }
}

/** Adds to the baselines the manifests that their menus come from, and makes the folder of 100 remotes. */
export async function layOutApps() {
  for (const apps of [APPS.monolith, APPS.stock]) {
    await writeFile(join(apps, 'shell/shell.packages.json'), '{}');
    for (const name of REMOTES)
      await write(join(apps, name), new RemoteBuild(name).with({ shared: {} }).files);
  }
  await rm(APPS.hundred, { recursive: true, force: true });
  for (const app of ['shell', ...REMOTES])
    await cp(join(APPS.ours, app), join(APPS.hundred, app), { recursive: true });
  for (let count = REMOTES.length; count < 100; count++)
    await write(join(APPS.hundred, `team-${count}`), otherRemote(`team-${count}`));
}

/** Another team's remote: as many files as the till has, with names and hashes of their own. */
function otherRemote(name: string) {
  const { manifest } = new RemoteBuild('pos');
  const names = Object.keys(manifest.files).map(
    (_, index) => `${index}.${randomBytes(8).toString('hex')}.js`,
  );
  const files = new Map(names.map((file) => [file, Buffer.from(`// ${file}`)]));
  const hashes = [...files].map(([file, bytes]) => [
    file,
    `sha384-${createHash('sha384').update(bytes).digest('base64')}`,
  ]);
  const own = { name, title: name, basePath: name, requiredRoles: [name], landingFor: [name] };
  const built = { entry: names[0], preload: [names[1]], files: Object.fromEntries(hashes) };
  return files.set(
    'remote.manifest.json',
    Buffer.from(JSON.stringify({ ...manifest, ...own, ...built })),
  );
}

async function write(folder: string, files: Map<string, Buffer>) {
  for (const [file, bytes] of files) {
    await mkdir(join(folder, file, '..'), { recursive: true });
    await writeFile(join(folder, file), bytes);
  }
}
