import { existsSync, readFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { join, posix } from 'node:path';
import type { AnyNode, CallExpression } from 'acorn';
import MagicString from 'magic-string';
import { isNamed, parseModule, textOf } from '../pack/syntax.ts';
import type { ParsedModule } from '../pack/syntax.ts';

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

  const source = read(main);
  const module = source === undefined ? undefined : parseTypeScript(main, source);
  const start = module && findStart(module);
  const adapted = start && adapt(module, source ?? '', start.call, read);
  if (!adapted) {
    throw new Error(
      `Cannot tell how ${main} starts the app, so nothing was written. Write ${mountFile} like this, and try again:\n\n  import { angularApp } from '@lemonmart/angular';\n  export const mount = angularApp(App, appConfig);`,
    );
  }

  const text = new MagicString(source ?? '');
  text.overwrite(start.statement.start, start.statement.end, adapted.statement);
  for (const node of module.program.body) {
    if (node.type !== 'ImportDeclaration' || node.specifiers.length === 0) continue;
    if (node.specifiers.every(({ local }) => STARTERS.includes(local.name))) {
      text.remove(
        node.start,
        node.end + (/^\r?\n/.exec(module.code.slice(node.end))?.[0].length ?? 0),
      );
    }
  }
  // A triple-slash reference counts only at the top of a file.
  const [references = ''] = /^(\s*\/\/\/.*\n)*/.exec(source ?? '') ?? [];
  const comment = `// Starts the app in a LemonMart shell. Alone, it starts at ${posix.basename(main)}.`;
  const imports = [...adapted.imports, "import { angularApp } from '@lemonmart/angular';"];
  return text.appendLeft(references.length, [comment, ...imports, ''].join('\n')).toString();
}

function parseTypeScript(path: string, source: string): ParsedModule | undefined {
  // Most have no types, and Node warns of its stripper. That keeps every position as it was.
  for (const toJavaScript of [String, stripTypeScriptTypes]) {
    try {
      return parseModule(path, toJavaScript(source));
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The call that starts the app, where it heads a statement of its own and not a callback. */
function findStart({
  program,
}: ParsedModule): { statement: AnyNode; call: CallExpression } | undefined {
  const headOf = (node: AnyNode): CallExpression | undefined => {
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
  module: ParsedModule,
  source: string,
  call: CallExpression,
  read: (file: string) => string | undefined,
): { statement: string; imports: string[] } | undefined {
  const textAt = ({ start, end }: AnyNode): string => source.slice(start, end);
  const exported = (...values: string[]): string =>
    `export const mount = angularApp(${values.join(', ')});`;
  if (call.callee.type !== 'MemberExpression') {
    return { statement: exported(...call.arguments.slice(0, 2).map(textAt)), imports: [] };
  }

  const [ngModule, options] = call.arguments;
  const root = ngModule && rootComponentOf(module, textAt(ngModule), read);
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
  { path, program }: ParsedModule,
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
