// Turns an ES module into a classic script, for templates/pack/module-loader.js to run:
//
//   import { b } from './b.js';         document.currentScript.define(function* ($) {
//   export function a() { b(); }   =>     yield { exports: { a: () => a } };
//                                         const [b] = $.bind('b.js', ['b']);
//                                         yield;
//                                         function a() { b()(); }
//                                       });
//
// An import becomes a call of the exporter's getter, so it stays live. A generator declares its
// functions before it runs, so cycles behave as they do natively; with top-level await it is async.
// Bundlers' own formats have only some of this: CommonJS cannot await, and Rollup's System output
// does not hoist functions across a cycle. Babel's SystemJS transform does, but silently gives wrong
// values when a loop or a pattern assigns an export, and SystemJS remembers a chunk that failed.
import type { AnyNode, ExportDefaultDeclaration, Identifier, Literal } from 'acorn';
import { analyze } from 'eslint-scope';
import type { ScopeManager } from 'eslint-scope';
import MagicString from 'magic-string';
import { rewriteAssetUrls } from './asset-urls.ts';
import { isImportMeta, isNamed, textOf } from './syntax.ts';
import type { ParsedModule } from './syntax.ts';

export interface ClassicScript {
  readonly code: string;
  /** The names that it exports itself, and the modules whose exports it passes on. */
  readonly exports: readonly string[];
  readonly stars: readonly string[];
}

export interface Surroundings {
  /** The loader's name for what an import statement names. */
  readonly resolve: (specifier: string) => string;
  /** The build's files that are not scripts. */
  readonly assets: ReadonlySet<string>;
}

type EsNode = Parameters<ScopeManager['getDeclaredVariables']>[0];

const json = JSON.stringify;

export function toClassicScript(module: ParsedModule, around: Surroundings): ClassicScript {
  return new Conversion(module, around).run();
}

class Conversion {
  readonly #module: ParsedModule;
  readonly #around: Surroundings;
  readonly #text: MagicString;
  readonly #scopes: ScopeManager;
  /** The name of the loader's context, which also starts each name that is made up here. */
  readonly #context: string;
  /** The local name of each import, by module. The name `null` stands for the whole module. */
  readonly #imports = new Map<string, { local: string; name: string | null }[]>();
  /** The local name of each export. */
  readonly #exports = new Map<string, string>();
  readonly #stars: string[] = [];

  constructor(module: ParsedModule, around: Surroundings) {
    this.#module = module;
    this.#around = around;
    this.#text = new MagicString(module.code);
    this.#scopes = analyze(module.program as Parameters<typeof analyze>[0], {
      ecmaVersion: 2022,
      sourceType: 'module',
    });
    let context = '$lm';
    while (module.code.includes(context)) context += '_';
    this.#context = context;
  }

  run(): ClassicScript {
    // Inner edits come first: a later edit of a whole statement may replace them.
    rewriteAssetUrls(this.#module, this.#text, this.#around.assets, `${this.#context}.asset`);
    this.#callImports();
    this.#redirectToContext();
    for (const node of this.#module.program.body) this.#takeDeclaration(node);

    const imported = new Set([...this.#imports.values()].flat().map(({ local }) => local));
    const getters = [...this.#exports].map(
      ([name, local]) => `[${json(name)}]:()=>${local}${imported.has(local) ? '()' : ''}`,
    );
    const bindings = [...this.#imports].map(([from, list]) => {
      const names = json(list.map(({ name }) => name));
      return `const[${list.map(({ local }) => local).join()}]=${this.#context}.bind(${json(from)},${names});`;
    });
    // All on the first line, so that a stack trace keeps its line numbers.
    const head = [
      `document.currentScript.define(${this.#awaits() ? 'async ' : ''}function*(${this.#context}){"use strict";`,
      `yield{exports:{${getters.join()}},stars:${json(this.#stars)}};${bindings.join('')}yield;`,
    ];
    const body = this.#text
      .toString()
      .replace(/^#!/, '//')
      .replace(/\/\/# sourceMappingURL=\S*\s*$/, '');
    const code = `${head.join('')}${body}\n});\n`;
    return { code, exports: [...this.#exports.keys()], stars: this.#stars };
  }

  #callImports(): void {
    const { parents } = this.#module;
    const variables = this.#scopes.scopes.find(({ type }) => type === 'module')?.variables ?? [];
    const uses = variables
      .filter(({ defs }) => defs[0]?.type === 'ImportBinding')
      .flatMap(({ references }) => references.map(({ identifier }) => identifier as Identifier));
    for (const use of uses) {
      const parent = parents.get(use);
      if (parent?.type === 'ExportSpecifier') continue;
      const call = `${use.name}()`;
      const isShorthand = parent?.type === 'Property' && parent.shorthand;
      const value = this.#isConstructed(use) ? `(${call})` : call;
      this.#text.update(use.start, use.end, isShorthand ? `${use.name}:${call}` : value);
    }
  }

  /** In `new a.B()`, a call after `a` would be taken for the constructor's. */
  #isConstructed(node: AnyNode): boolean {
    const parent = this.#module.parents.get(node);
    if (parent?.type === 'NewExpression') return parent.callee === node;
    const leads =
      (parent?.type === 'MemberExpression' && parent.object === node) ||
      (parent?.type === 'TaggedTemplateExpression' && parent.tag === node);
    return leads && this.#isConstructed(parent);
  }

  #redirectToContext(): void {
    const globals = new Set<object>(this.#scopes.globalScope?.through.map((use) => use.identifier));
    const redirect = (start: number, end: number, member: string): void =>
      void this.#text.update(start, end, `${this.#context}.${member}`);
    for (const node of this.#module.parents.keys()) {
      if (isImportMeta(node)) redirect(node.start, node.end, 'meta');
      if (node.type === 'ImportExpression') {
        redirect(node.start, node.start + 'import'.length, 'import');
      }
      if (node.type !== 'NewExpression' || !isNamed(node.callee, 'Worker')) continue;
      if (globals.has(node.callee)) redirect(node.callee.start, node.callee.end, 'Worker');
    }
  }

  #takeDeclaration(node: AnyNode): void {
    if (node.type === 'ExportDefaultDeclaration') {
      this.#takeDefault(node);
      return;
    }
    if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      const { declaration } = node;
      const declared =
        declaration.type === 'VariableDeclaration'
          ? this.#scopes.getDeclaredVariables(declaration as EsNode)
          : [declaration.id];
      for (const { name } of declared) this.#exports.set(name, name);
      this.#text.update(node.start, declaration.start, ';');
      return;
    }

    if (node.type === 'ImportDeclaration') {
      for (const one of node.specifiers) {
        const whole = one.type === 'ImportDefaultSpecifier' ? 'default' : null;
        const name = one.type === 'ImportSpecifier' ? nameOf(one.imported) : whole;
        this.#bind(node.source, name, one.local.name);
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { local, exported } of node.specifiers) {
        const name = nameOf(local);
        this.#exports.set(nameOf(exported), node.source ? this.#bind(node.source, name) : name);
      }
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported) this.#exports.set(nameOf(node.exported), this.#bind(node.source, null));
      else this.#stars.push(this.#around.resolve(nameOf(node.source)));
    } else {
      return;
    }
    // The statement before may have relied on this one for its end.
    const lines = this.#module.code.slice(node.start, node.end).replaceAll(/[^\n]/g, '');
    this.#text.overwrite(node.start, node.end, `;${lines}`);
  }

  #takeDefault({ start, end, declaration }: ExportDefaultDeclaration): void {
    const made = `${this.#context}default`;
    const isDeclared =
      declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
    const ownName = isDeclared ? declaration.id?.name : undefined;
    this.#exports.set('default', ownName ?? made);

    const { code } = this.#module;
    if (ownName !== undefined) {
      this.#text.update(start, declaration.start, ';');
    } else if (declaration.type === 'FunctionDeclaration') {
      // It stays a declaration, to be hoisted.
      const keywords = `${declaration.async ? 'async ' : ''}function${declaration.generator ? '*' : ''}`;
      this.#text.update(start, code.indexOf('(', declaration.start), `;${keywords} ${made}`);
    } else {
      // Only the keywords go, as parentheses around the value are not part of its node.
      const keywordsEnd = code.indexOf('default', start) + 'default'.length;
      this.#text.update(start, keywordsEnd, `;const ${made}=`).appendLeft(end, ';');
    }
  }

  #bind(source: Literal, name: string | null, local?: string): string {
    const from = this.#around.resolve(nameOf(source));
    const list = this.#imports.get(from) ?? [];
    this.#imports.set(from, list);
    local ??= `${this.#context}${[...this.#imports.keys()].indexOf(from)}_${list.length}`;
    list.push({ local, name });
    return local;
  }

  #awaits(): boolean {
    const { parents } = this.#module;
    const isTopLevel = (node: AnyNode | undefined): boolean =>
      !node || (!node.type.includes('Function') && isTopLevel(parents.get(node)));
    return [...parents.keys()].some(
      (node) =>
        (node.type === 'AwaitExpression' ||
          (node.type === 'ForOfStatement' && node.await) ||
          (node.type === 'VariableDeclaration' && node.kind === 'await using')) &&
        isTopLevel(node),
    );
  }
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : (textOf(node) ?? '');
}
