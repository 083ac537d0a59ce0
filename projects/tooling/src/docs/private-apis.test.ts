import assert from 'node:assert/strict';
import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, it } from 'node:test';
import { WORKSPACE } from '../workspace/tools.ts';

const read = (file) => readFileSync(join(WORKSPACE, file), 'utf8');
const files = globSync(['*.js', 'projects/**/*.{js,ts}'], { cwd: WORKSPACE });
const rows = read('docs/architecture.md')
  .split(/^## /m)
  .find((section) => section.startsWith('What an upgrade may break'))!
  .match(/^\|.*/gm)!
  .slice(2);

describe('the table of what an upgrade may break', () => {
  it('has each private name that is imported from Angular, with its file', () => {
    const uses = files
      .filter((file) => !/\.(spec|test)\.ts$/.test(file))
      .flatMap((file) =>
        (read(file).match(/\{[^{}]*\} from '@angular\//g) ?? [])
          .flatMap((names) => names.match(/ɵ+\w+/g) ?? [])
          .map((name) => [name, basename(file)]),
      );

    assert.notDeepEqual(uses, []);
    assert.deepEqual(
      uses.filter((use) => !rows.some((row) => use.every((part) => row.includes(`\`${part}\``)))),
      [],
    );
  });

  it('names a test in each row, and only files that exist', () => {
    for (const row of rows) {
      assert.match(row, /\.(e2e|spec|test)\.ts` +\|$/);
      for (const name of row.match(/(?<=`)[\w./-]+\.[jt]s(?=`)/g)!) {
        assert.ok(
          files.some((file) => join('/', file).endsWith(join('/', name))),
          `${name} does not exist`,
        );
      }
    }
  });
});
