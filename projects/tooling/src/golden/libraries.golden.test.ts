import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import ts from 'typescript';
import { WORKSPACE } from '../workspace/tools.ts';
import { assertGolden } from './assert-golden.ts';

const LIBRARIES = ['angular', 'auth', 'frame', 'ui'];

const { paths } = JSON.parse(
  readFileSync(join(WORKSPACE, 'tsconfig.json'), 'utf8'),
).compilerOptions;
const entriesOf = (library) =>
  Object.keys(paths)
    .filter((name) => name.split('/')[1] === library)
    .map((name) => ({ name, file: join(WORKSPACE, paths[name][0]) }));
const entries = LIBRARIES.flatMap(entriesOf);

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  strict: true,
  types: [],
  experimentalDecorators: true,
  declaration: true,
  removeComments: true,
  paths: Object.fromEntries(
    [...entries, ...entriesOf('host')].map(({ name, file }) => [name, [file]]),
  ),
};
const program = ts.createProgram(
  entries.map(({ file }) => file),
  OPTIONS,
);
const checker = program.getTypeChecker();

/** The statements of a file's `.d.ts`, by the name that each declares. */
function declarationsIn(source: ts.SourceFile): Map<string, string> {
  let emitted = '';
  program.emit(source, (_name, text) => (emitted = text), undefined, true);
  const declared = new Map();
  for (const part of emitted.split(/^(?=export |import |declare |type |interface )/m)) {
    const name = /^(?:export |declare |abstract )*\w+ (\w+)/.exec(part)?.[1];
    if (name && !part.startsWith('import ')) declared.set(name, (declared.get(name) ?? '') + part);
  }
  return declared;
}

/** A declaration as a user's compiler sees it, under the names that their templates use. */
function describe(symbol: ts.Symbol): string {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const node = target.declarations![0]!;
  const declarations = declarationsIn(node.getSourceFile());
  const declared = declarations.get(target.name);
  assert.ok(declared, `${symbol.name} has no declaration in ${node.getSourceFile().fileName}`);

  // A type that is not exported is still part of each declaration that names it.
  const parts = new Set([declared]);
  for (const part of parts) {
    for (const [word] of part.matchAll(/\b[A-Z]\w+/g)) {
      const named = declarations.get(word);
      if (named && !named.startsWith('export ')) parts.add(named);
    }
  }
  const decorator = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.[0]?.getText() : '';
  const usedAs = /(selector|name): '.*?'/.exec(decorator ?? '')?.[0];
  const notes = [usedAs, symbol.name !== target.name && `exported as ${symbol.name}`];
  return [...notes.filter(Boolean).map((note) => `// ${note}\n`), ...parts]
    .join('')
    .replace(/^ +#private;\n/gm, '');
}

/** As in Angular, a name that starts with ɵ is for the platform's own use. */
const isPublic = ({ name }: ts.Symbol) => !name.startsWith('ɵ');

for (const library of LIBRARIES) {
  // A change here also calls for a new version in the library's package.json, or where that is written.
  it(`records the public API of @lemonmart/${library}`, async () => {
    const api = entriesOf(library).flatMap(({ name, file }) => {
      const entry = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
      const symbols = checker.getExportsOfModule(entry).sort((a, b) => (a.name < b.name ? -1 : 1));
      return [`// ==== ${name}\n`, ...symbols.filter(isPublic).map(describe)];
    });
    await assertGolden(`projects/platform/${library}/api/public-api.golden.txt`, api.join('\n'));
  });
}

it('refuses a misspelt role or permission once the names are declared', () => {
  const file = join(WORKSPACE, 'usage.ts');
  const usage = `
    import { permissionGuard, roleGuard } from '@lemonmart/auth';
    declare module '@lemonmart/auth' {
      interface AuthNames { role: 'editor'; permission: 'notes:read' }
    }
    roleGuard(['editor', '*']);
    roleGuard('editer');
    permissionGuard({ all: ['notes:read'] });
    permissionGuard('notes:reed');
  `;
  const host = ts.createCompilerHost(OPTIONS);
  const getSourceFile: typeof host.getSourceFile = (name, version) =>
    name === file
      ? ts.createSourceFile(name, usage, version)
      : (program.getSourceFile(name) ?? host.getSourceFile(name, version));
  const typed = ts.createProgram([file], OPTIONS, { ...host, getSourceFile });
  const refused = typed
    .getSemanticDiagnostics(typed.getSourceFile(file))
    .map(({ start = 0, length = 0 }) => usage.slice(start, start + length));
  assert.deepEqual(refused, ["'editer'", "'notes:reed'"]);
});
