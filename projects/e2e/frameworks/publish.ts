import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../support/public-api.ts';
import type { LemonMartServer } from '../support/public-api.ts';

const lemonmart = (env: NodeJS.ProcessEnv, ...args: string[]) =>
  execFileSync(process.execPath, [COMMAND, ...args], { env, encoding: 'utf8', stdio: 'pipe' });

/** The variables that a pipeline would have. */
export function deployEnv(server: LemonMartServer) {
  const token = lemonmart(server.env, 'token', 'create', `ci-${randomUUID()}`).trim();
  return { LEMONMART_URL: server.url, LEMONMART_TOKEN: token };
}

export function publish(server: LemonMartServer, ...folders: string[]) {
  const env = { ...server.env, ...deployEnv(server) };
  for (const folder of folders) lemonmart(env, 'remote', 'publish', folder);
}

/** A folder's files, as a `StaticHost` takes them. */
export function filesIn(folder: string) {
  const paths = globSync('**', { cwd: folder }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return new Map(paths.map((path) => [path, readFileSync(join(folder, path))]));
}
