// A bundler writes the address of an image as if the app had the page to itself. In a shell, such an
// address would ask the shell's host.
import { posix } from 'node:path';
import type { AnyNode, TemplateLiteral } from 'acorn';
import type MagicString from 'magic-string';
import { isNamed, relativeUrlIn, textOf } from './syntax.ts';
import type { ParsedModule } from './syntax.ts';

export const CSS_URL = /(?<=url\(\s*["']?)[^"'()\s]+(?=["']?\s*\))/g;

/** Vite's list of what a lazy chunk needs. Vite would add these to the page, with no hash. */
const VITE_PRELOADS = '__vite__mapDeps';

/**
 * The file of the build that an address names, with the address's query and fragment.
 * @param from The file that the address is written in.
 */
export function fileAt(
  address: string,
  from: string,
  exists: (path: string) => boolean,
): string | undefined {
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(address) ?? [];
  if (path === '' || path.startsWith('//') || path.length > 1000) return undefined;
  const besideIt = path.startsWith('.') ? [posix.join(posix.dirname(from), path)] : [];
  const found = [...besideIt, posix.join('.', path)].find(exists);
  return found === undefined ? undefined : found + rest;
}

/** Every string in Vite's list of what lazy chunks need. */
export function vitePreloadsOf(module: ParsedModule): string[] {
  const nodes = [...module.parents.keys()];
  const list = nodes.find(
    (node) => node.type === 'VariableDeclarator' && isNamed(node.id, VITE_PRELOADS),
  );
  if (!list) return [];
  return nodes
    .filter(({ start, end }) => start >= list.start && end <= list.end)
    .sort((one, other) => one.start - other.start)
    .flatMap((node) => textOf(node) ?? []);
}

/**
 * Makes each string that is the address of one of the build's files lead to the remote's host.
 * @param asset The name of the function that gives a file's address when the script runs.
 */
export function rewriteAssetUrls(
  module: ParsedModule,
  text: MagicString,
  assets: ReadonlySet<string>,
  asset: string,
): void {
  const { path, parents } = module;
  const call = (file: string): string => `${asset}(${JSON.stringify(file)})`;
  const isFile = (file: string): boolean => assets.has(file);
  // Only below "assets": elsewhere, the start of a route could be spelled like a folder.
  const isFolder = (file: string): boolean =>
    /^assets\/(.*\/)?$/.test(file) && [...assets].some((one) => one.startsWith(file));

  function rewriteString(node: AnyNode, value: string): void {
    if (!isValue(node, parents.get(node))) return;
    const file = mayBeAddress(node, value, module)
      ? fileAt(value, path, (one) => isFile(one) || isFolder(one))
      : undefined;
    // A space, as a keyword may stand right before the quote.
    if (file !== undefined) return void text.overwrite(node.start, node.end, ` ${call(file)}`);

    // A component's styles are a string, which ends up in a <style> element.
    const parts: string[] = [];
    let done = 0;
    for (const { 0: address, index } of value.includes('url(') ? value.matchAll(CSS_URL) : []) {
      const found = fileAt(address, path, isFile);
      if (found === undefined) continue;
      parts.push(JSON.stringify(value.slice(done, index)), call(found));
      done = index + address.length;
    }
    if (done === 0) return;
    const joined = `"".concat(${parts.join()},${JSON.stringify(value.slice(done))})`;
    text.overwrite(node.start, node.end, joined);
  }

  function rewriteTemplate(node: TemplateLiteral): void {
    const [head] = node.quasis;
    const start = /^.*\//.exec(head?.value.raw ?? '')?.[0];
    if (!head || start === undefined || !isValue(node, parents.get(node))) return;
    const folder = mayBeAddress(node, start, module) ? fileAt(start, path, isFolder) : undefined;
    if (folder) text.update(head.start, head.start + start.length, `\${${call(folder)}}`);
  }

  for (const node of parents.keys()) {
    const value = textOf(node);
    if (value !== undefined) rewriteString(node, value);
    else if (node.type === 'TemplateLiteral') rewriteTemplate(node);
    else if (node.type === 'CallExpression' && isNamed(node.callee, VITE_PRELOADS)) {
      text.overwrite(node.start, node.end, '[]');
    }
  }
}

/** Whether any expression could stand where this string does. */
function isValue(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (!parent || /^(Import|Export(?!Default)|Tagged|ExpressionStatement)/.test(parent.type)) {
    return false;
  }
  return !('key' in parent && parent.key === node);
}

/** Leaves alone a name that may be text for people, a key, or the end of a longer address. */
function mayBeAddress(node: AnyNode, value: string, { parents }: ParsedModule): boolean {
  const parent = parents.get(node);
  if (relativeUrlIn(parent) !== undefined && !value.startsWith('/')) return false;
  switch (parent?.type) {
    case 'BinaryExpression':
      return parent.operator === '+' && parent.left === node && value.includes('/');
    case 'MemberExpression':
    case 'SwitchCase':
    case 'TemplateLiteral':
      return false;
    case 'Property':
      return value.includes('/') || isNamed(parent.key, 'src');
    case 'ArrayExpression': {
      // Angular compiles an element's attributes to a list of names and values.
      const before = parent.elements[parent.elements.findIndex((one) => one === node) - 1];
      return value.includes('/') || /^(src|ngSrc|poster)$/.test(textOf(before) ?? '');
    }
    default:
      return value.includes('/');
  }
}
