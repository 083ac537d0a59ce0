import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from '@babel/parser';
import type { AnyNode, CallExpression, Program } from 'acorn';
import MagicString from 'magic-string';
import { isNamed, textOf } from '../pack/syntax.ts';

interface MainFile {
  readonly path: string;
  readonly source: string;
  readonly program: Program;
}

const STARTERS = ['bootstrapApplication', 'platformBrowser', 'platformBrowserDynamic'];

/**
 * An app's main.ts, with the statement that starts it turned into the export of `mount`.
 * @returns Nothing when the team has written that file itself.
 */
export function mountFileFor(folder: string, main: string, mountFile: string): string | undefined {
  const read = (file: string): string | undefined =>
    existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : undefined;
  const written = read(mountFile);
  if (written !== undefined) {
    if (/\bexport\b[^;]*\bmount\b/.test(written)) return undefined;
    throw new Error(`${mountFile} exists and does not export "mount". Rename it, and try again.`);
  }

  const source = read(main) ?? '';
  const program = parseTypeScript(source);
  const start = program && findStart(program);
  const adapted = start && adapt({ path: main, source, program }, start.call, read);
  if (!adapted) {
    throw new Error(
      `Cannot tell how ${main} starts the app, so nothing was written. Write ${mountFile} like this, and try again:\n\n  import { angularApp } from '@lemonmart/angular';\n  export const mount = angularApp(App, appConfig);`,
    );
  }

  const text = new MagicString(source);
  text.overwrite(start.statement.start, start.statement.end, adapted.statement);
  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration' || node.specifiers.length === 0) continue;
    if (node.specifiers.every(({ local }) => STARTERS.includes(local.name))) {
      text.remove(node.start, node.end + (/^\r?\n/.exec(source.slice(node.end))?.[0].length ?? 0));
    }
  }
  // A triple-slash reference counts only at the top of a file.
  const [references = ''] = /^(\s*\/\/\/.*\n)*/.exec(source) ?? [];
  const comment = `// Starts the app in a LemonMart shell. Alone, it starts at ${posix.basename(main)}.`;
  const imports = [...adapted.imports, "import { angularApp } from '@lemonmart/angular';"];
  return text.appendLeft(references.length, [comment, ...imports, ''].join('\n')).toString();
}

/** Node 20 cannot strip types, so this parser reads them. Its tree has the shape of Acorn's. */
function parseTypeScript(source: string): Program | undefined {
  try {
    const { program } = parse(source, { sourceType: 'module', plugins: ['estree', 'typescript'] });
    return program as unknown as Program;
  } catch {
    return undefined;
  }
}

/** The `x` of `x as T`, `x satisfies T` and `x!`. */
function untyped(node: AnyNode): AnyNode {
  const { expression } = node as { expression?: AnyNode };
  return node.type.startsWith('TS') && expression ? untyped(expression) : node;
}

/** The call that starts the app, where it heads a statement of its own and not a callback. */
function findStart(program: Program): { statement: AnyNode; call: CallExpression } | undefined {
  const headOf = (typed: AnyNode): CallExpression | undefined => {
    const node = untyped(typed);
    if (node.type === 'UnaryExpression' || node.type === 'AwaitExpression') {
      return headOf(node.argument);
    }
    if (node.type !== 'CallExpression') return undefined;
    const { callee } = node;
    if (callee.type !== 'MemberExpression') {
      return isNamed(callee, 'bootstrapApplication') ? node : undefined;
    }
    return isNamed(callee.property, 'bootstrapModule') ? node : headOf(callee.object);
  };
  return program.body.flatMap((statement) => {
    const call = statement.type === 'ExpressionStatement' && headOf(statement.expression);
    return call ? [{ statement, call }] : [];
  })[0];
}

function adapt(
  main: MainFile,
  call: CallExpression,
  read: (file: string) => string | undefined,
): { statement: string; imports: string[] } | undefined {
  const textAt = ({ start, end }: AnyNode): string => main.source.slice(start, end);
  const exported = (...values: string[]): string =>
    `export const mount = angularApp(${values.join(', ')});`;
  if (call.callee.type !== 'MemberExpression') {
    return { statement: exported(...call.arguments.slice(0, 2).map(textAt)), imports: [] };
  }

  const [ngModule, options] = call.arguments.map(untyped);
  const root = ngModule && rootComponentOf(main, textAt(ngModule), read);
  if (!root) return undefined;
  // From Angular 21, this is where such an app asks for zone.js.
  const others = (options?.type === 'ObjectExpression' ? options.properties : []).flatMap((one) =>
    one.type === 'Property' && isNamed(one.key, 'applicationProviders') ? textAt(one.value) : [],
  );
  const providers = [`importProvidersFrom(${textAt(ngModule)})`, ...others].join(', ');
  return {
    statement: exported(root.name, `{ providers: [${providers}] }`),
    imports: [
      "import { importProvidersFrom } from '@angular/core';",
      `import { ${root.name} } from '${root.from}';`,
    ],
  };
}

/** The component that an NgModule bootstraps, and where main.ts would import it from. */
function rootComponentOf(
  { path, program }: MainFile,
  ngModule: string,
  read: (file: string) => string | undefined,
): { name: string; from: string } | undefined {
  const [moduleAt = ''] = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' &&
    node.specifiers.some(({ local }) => local.name === ngModule)
      ? (textOf(node.source) ?? [])
      : [],
  );
  // By patterns, as the parser does not know decorators.
  const source = read(posix.join(posix.dirname(path), `${moduleAt}.ts`)) ?? '';
  const name = /\bbootstrap:\s*\[\s*(\w+),?\s*\]/.exec(source)?.[1];
  const from = new RegExp(
    `import\\s*\\{[^}]*\\b${name ?? ''}\\b[^}]*\\}\\s*from\\s*['"](.+?)['"]`,
  ).exec(source)?.[1];
  if (name === undefined || from === undefined) return undefined;
  const isRelative = from.startsWith('.');
  return { name, from: isRelative ? `./${posix.join(posix.dirname(moduleAt), from)}` : from };
}
