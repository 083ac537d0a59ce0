import assert from 'node:assert/strict';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { format, getFileInfo, resolveConfig } from 'prettier';
import { WORKSPACE } from '../workspace/tools.ts';

/**
 * Fails unless a committed file holds this text, as Prettier would format it. Under
 * `npm run golden`, which runs every `*.golden.test.ts`, it writes the file instead.
 * @param file Relative to the workspace.
 */
export async function assertGolden(file: string, text: string): Promise<void> {
  const filepath = join(WORKSPACE, file);
  const { inferredParser } = await getFileInfo(filepath);
  const actual = inferredParser
    ? await format(text, { ...(await resolveConfig(filepath)), filepath })
    : text;
  const recorded = await readFile(filepath, 'utf8').catch(() => '');
  if (actual === recorded) return;

  if (process.env['UPDATE_GOLDEN']) {
    await mkdir(dirname(filepath), { recursive: true });
    return writeFile(filepath, actual);
  }
  const [was, is] = [recorded.split('\n'), actual.split('\n')];
  const differs = is.findIndex((line, index) => line !== was[index]);
  const at = differs < 0 ? is.length : differs;
  assert.fail(
    `${file} is out of date from line ${at + 1}. If the change is meant, run "npm run golden".\n` +
      `- ${was[at] ?? ''}\n+ ${is[at] ?? ''}`,
  );
}
