import assert from 'node:assert/strict';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import type { Command } from 'commander';
import { shellConfigSchema } from '#contracts/shell-config';
import { serverConfigSchema } from '#server/core';
import { createProgram } from '../../../platform/cli/src/program.ts';
import { PLUGINS } from '../../../plugins.ts';
import { WORKSPACE } from '../workspace/tools.ts';

const read = (file) => readFileSync(join(WORKSPACE, file), 'utf8');
const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
const namesIn = (rows) => rows.flatMap(({ names }) => names);

/** The rows of the tables whose first column has this heading. */
function rowsUnder(heading, page) {
  return (page.match(/(^\|.*\n)+/gm) ?? [])
    .filter((table) => table.split('|')[1].trim() === heading)
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((text) => ({ text, cells: text.split('|').slice(1, -1) }))
    .map((row) => ({ ...row, names: codeIn(row.cells[0]) }));
}

/** Every key of a JSON Schema at any depth, as its path and its default. */
function keysOf(
  { properties = {}, additionalProperties, oneOf = [], anyOf = [], items = [] },
  above = [],
) {
  return [
    ...Object.entries(properties)
      .filter(([name]) => name !== '$schema')
      .flatMap(([name, schema]) => {
        const below = keysOf(schema, [...above, name]);
        return below.length > 0 ? below : [{ path: [...above, name], usual: schema.default }];
      }),
    ...(additionalProperties ? keysOf(additionalProperties, [...above, '<name>']) : []),
    ...[oneOf, anyOf, items].flat().flatMap((schema) => keysOf(schema, above)),
  ];
}

function describeKeys(file, schemas) {
  const rows = rowsUnder('Key', read(file));
  const keys = schemas.flatMap((name) => keysOf(JSON.parse(read(`schemas/${name}.schema.json`))));
  const isUnder = (name, path) => `${path.join('.')}.`.startsWith(`${name}.`);
  const rowOf = (path) => rows.find(({ names }) => names.some((name) => isUnder(name, path)));

  describe(file, () => {
    it('names every key, in a row of its own or in that of a key above it', () => {
      const missing = keys
        // The directives have a table of their own.
        .filter(({ path }) => path[0] !== 'csp')
        .filter(
          ({ path }) =>
            !codeIn(rowOf(path)?.text ?? '').some((code) => code.split('.').at(-1) === path.at(-1)),
        )
        .map(({ path }) => path.join('.'));
      assert.deepEqual([...new Set(missing)], []);
    });

    it('names no key that the schemas lack', () => {
      const unknown = namesIn(rows).filter((name) => !keys.some(({ path }) => isUnder(name, path)));
      assert.deepEqual(unknown, []);
    });

    it("gives the schemas' defaults", () => {
      const wrong = keys
        .filter(({ usual }) => ['string', 'number', 'boolean'].includes(typeof usual))
        .filter(({ path, usual }) => !new RegExp(`\\b${usual}\\b`).test(rowOf(path)?.text))
        .map(({ path, usual }) => `${path.join('.')}: ${usual}`);
      assert.deepEqual([...new Set(wrong)], []);
    });
  });
}

describeKeys('docs/reference/configuration.md', ['server-config', 'shell-config']);
describeKeys('docs/reference/manifest.md', ['remote-manifest']);

it('lists the directives that "csp" takes', () => {
  const { csp } = JSON.parse(read('schemas/server-config.schema.json')).properties;
  assert.deepEqual(
    namesIn(rowsUnder('Directives', read('docs/reference/configuration.md'))).sort(),
    Object.keys(csp.properties).sort(),
  );
});

it('lists the variables that the server reads', () => {
  const sources = globSync('projects/platform/cli/src/settings/*.ts', { cwd: WORKSPACE });
  const used = sources.flatMap((file) => read(file).match(/(?<=env\.\w+\(')[A-Z_]+/g) ?? []);
  assert.deepEqual(
    new Set(namesIn(rowsUnder('Variable', read('docs/reference/configuration.md')))),
    new Set(used),
  );
});

it('lists every command with its flags, less those that its section names for all', () => {
  const leavesOf = (command: Command, above: string[]) =>
    command.commands.length > 0
      ? command.commands.flatMap((each) => leavesOf(each, [...above, each.name()]))
      : [[above.join(' '), command.options.map(({ long }) => long)]];
  const actual = new Map<string, string[]>(leavesOf(createProgram({ plugins: PLUGINS }), []));
  const sections = read('docs/reference/commands.md').split(/^## /m);
  const rows = sections.flatMap((section) => {
    const common = ['--json', ...codeIn(section.split(/^\|/m)[0])];
    return rowsUnder('Command', section).map((row) => ({ ...row, common }));
  });

  assert.deepEqual(namesIn(rows).sort(), [...actual.keys()].sort());
  for (const { names, cells, common } of rows) {
    for (const name of names) {
      const own = actual.get(name).filter((flag) => !common.includes(flag));
      assert.deepEqual({ [name]: codeIn(cells[2]).sort() }, { [name]: own.sort() });
    }
  }
});

it('lists the slower suites for contributors', () => {
  const scripts = Object.keys(JSON.parse(read('package.json')).scripts);
  assert.deepEqual(
    namesIn(rowsUnder('Script', read('CONTRIBUTING.md'))).sort(),
    scripts.filter((name) => /^(test:|bench)/.test(name)).sort(),
  );
});

it('shows only configs that the schemas take', () => {
  const examples = globSync('{docs,examples}/**/*.md', { cwd: WORKSPACE }).flatMap((file) =>
    [...read(file).matchAll(/^```json.*\n(\{[^]*?)^```/gm)]
      .map(([, json]) => JSON.parse(json))
      // These two are of manifests.
      .filter((json) => !json.manifestVersion && json.offline !== true)
      // A preset's example is the inside of "auth".
      .map((json) => (json.preset ? { auth: { provider: 'oidc', clientId: 'a', ...json } } : json))
      .map((config) => ({ file, config })),
  );
  assert.ok(examples.length > 10);
  for (const { file, config } of examples) {
    const schema = file.endsWith('static-hosting.md') ? shellConfigSchema : serverConfigSchema;
    assert.deepEqual(
      { file, faults: schema.safeParse(config).error?.issues },
      { file, faults: undefined },
    );
  }
});
