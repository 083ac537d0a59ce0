import { readdirSync, readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LemonMartServer } from '../support/public-api.ts';

export const FIXTURE = join(import.meta.dirname, '../fixtures/framed');

/** The files of the hand-written app, with one text replaced by another. */
export function deskFiles(text = '', replacement = '') {
  return new Map(
    readdirSync(FIXTURE).map((name) => [
      name,
      Buffer.from(readFileSync(join(FIXTURE, name), 'utf8').replaceAll(text, replacement)),
    ]),
  );
}

/** Packs and publishes the app, as a team would. */
export async function publishFrame(
  server: LemonMartServer,
  manifest: { name: string; [key: string]: unknown },
  { files = deskFiles(), flags = [] as string[] } = {},
) {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-frame-'));
  const [source, out] = [`${folder}.json`, `${folder}-packed`];
  const { name } = manifest;
  const title = name.replace(/^./, (first) => first.toUpperCase());
  const basics = { manifestVersion: 1, kind: 'frame', title, basePath: name, requiredRoles: ['*'] };
  await writeFile(source, JSON.stringify({ ...basics, ...manifest }));
  for (const [file, bytes] of files) await writeFile(join(folder, file), bytes);
  await server.command(['remote', 'pack', folder, '--manifest', source, '--out', out]);
  await server.command(['remote', 'publish', out, ...flags], await deployToken(server));
  for (const path of [folder, source, out]) await rm(path, { recursive: true });
}

const tokens = new WeakMap<LemonMartServer, Promise<string>>();

export function deployToken(server: LemonMartServer) {
  if (!tokens.has(server)) tokens.set(server, server.command(['token', 'create', 'frames']));
  return tokens.get(server)!;
}
