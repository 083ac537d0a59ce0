import assert from 'node:assert/strict';
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { STORE_WORDS } from '../testing/store-words.ts';
import { WORKSPACE } from './tools.ts';

/** Names that others' code relies on, and phrases that are not about the store. */
const ALLOWED =
  /last-manager|managers-only|lemon-?rater|lemonmart|(lock|package|password|scope) ?manager/gi;

it("keeps the store's words out of the platform", () => {
  const files = globSync('projects/platform/**', { cwd: WORKSPACE }).filter((file) =>
    statSync(join(WORKSPACE, file)).isFile(),
  );
  assert.ok(files.length > 100);
  const found = files.flatMap((file) => {
    const words = `${file}\n${readFileSync(join(WORKSPACE, file), 'utf8')}`
      .replaceAll(ALLOWED, '')
      .replaceAll(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
    const word = STORE_WORDS.exec(words)?.[0];
    return word ? [`${file}: ${word}`] : [];
  });
  assert.deepEqual(found, []);
});
