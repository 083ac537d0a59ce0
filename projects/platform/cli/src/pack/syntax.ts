import { parse } from 'acorn';
import type { AnyNode, Program } from 'acorn';

/** A script of the build, parsed as an ES module. */
export interface ParsedModule {
  readonly path: string;
  readonly code: string;
  readonly program: Program;
  /** Every node, with the node that holds it. */
  readonly parents: ReadonlyMap<AnyNode, AnyNode | undefined>;
}

/** @throws SyntaxError */
export function parseModule(path: string, code: string): ParsedModule {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
  const parents = new Map<AnyNode, AnyNode | undefined>([[program, undefined]]);
  // The loop also visits what it adds.
  for (const node of parents.keys()) {
    for (const child of Object.values(node).flat().filter(isNode)) parents.set(child, node);
  }
  return { path, code, program, parents };
}

function isNode(value: unknown): value is AnyNode {
  return typeof (value as { type?: unknown } | null | undefined)?.type === 'string';
}

/** The text of a string that has nothing computed in it. Some minifiers write all in backticks. */
export function textOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const isPlain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

export function isNamed(node: AnyNode | null | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

export function isImportMeta(node: AnyNode): boolean {
  return node.type === 'MetaProperty' && node.meta.name === 'import';
}

/** The `x` of `new URL(x, import.meta.url)`, which is how bundlers name a worker or an asset. */
export function relativeUrlIn(node: AnyNode | undefined): string | undefined {
  if (node?.type !== 'NewExpression' || !isNamed(node.callee, 'URL')) return undefined;
  const [address, base] = node.arguments;
  const isRelative = base?.type === 'MemberExpression' && isImportMeta(base.object);
  return isRelative ? textOf(address) : undefined;
}

/** The statements that name another module. */
export function staticImportsOf({ program }: ParsedModule): string[] {
  return program.body.flatMap((node) => ('source' in node ? (textOf(node.source) ?? []) : []));
}

/** What each `import()` names: undefined where that is computed. */
export function dynamicImportsOf({ parents }: ParsedModule): (string | undefined)[] {
  return [...parents.keys()]
    .filter((node) => node.type === 'ImportExpression')
    .map(({ source }) => textOf(source));
}
