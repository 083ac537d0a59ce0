import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { it } from 'node:test';
import ts from 'typescript';

const PROJECT = join(import.meta.dirname, '..');
const GOLDEN = join(import.meta.dirname, 'public-api.golden.txt');
const ENTRIES = {
  '@lemonmart/auth': join(PROJECT, 'src/public-api.ts'),
  '@lemonmart/auth/testing': join(PROJECT, 'testing/public-api.ts'),
};

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  strict: true,
  types: [],
  experimentalDecorators: true,
  declaration: true,
  removeComments: true,
  paths: { '@lemonmart/auth': [ENTRIES['@lemonmart/auth']] },
};
const program = ts.createProgram(Object.values(ENTRIES), OPTIONS);
const checker = program.getTypeChecker();

/** A declaration as a user's compiler sees it, under the names that their templates use. */
function describe(symbol: ts.Symbol): string {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const node = target.declarations![0]!;
  const source = node.getSourceFile();
  let emitted = '';
  program.emit(source, (_name, text) => (emitted = text), undefined, true);
  const declared = emitted
    .split(/^(?=export |import |declare )/m)
    .find((part) => new RegExp(`^export (declare )?\\w+ ${symbol.name}\\b`).test(part));
  assert.ok(declared, `${symbol.name} has no declaration in ${relative(PROJECT, source.fileName)}`);
  const decorator = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.[0]?.getText() : '';
  const usedAs = /(selector|name): '.*?'/.exec(decorator ?? '')?.[0];
  return (usedAs ? `// ${usedAs}\n` : '') + declared.replace(/^ +#private;\n/m, '');
}

it('has the public API that the golden file records', () => {
  const api = Object.entries(ENTRIES).flatMap(([name, file]) => {
    const entry = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const symbols = checker.getExportsOfModule(entry).sort((a, b) => (a.name < b.name ? -1 : 1));
    return [`// ==== ${name}\n`, ...symbols.map(describe)];
  });
  if (process.env['UPDATE_GOLDEN']) writeFileSync(GOLDEN, api.join('\n'));
  // To accept a change, run this file with UPDATE_GOLDEN=1, and raise the package's version.
  assert.equal(api.join('\n'), readFileSync(GOLDEN, 'utf8'));
});

it('refuses a misspelt role or permission once the names are declared', () => {
  const file = join(PROJECT, 'usage.ts');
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
