import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, modify, parse, printParseErrorCode } from 'jsonc-parser';
import type { ParseError } from 'jsonc-parser';

/** Reads a workspace's JSON file as Angular does, comments and all. */
export function readJsonIn(folder: string, name: string): unknown {
  const file = join(folder, name);
  if (!existsSync(file)) return undefined;
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [fault] = errors;
  if (!fault) return value;
  const line = text.slice(0, fault.offset).split('\n').length;
  throw new Error(`${file} is not JSON: ${printParseErrorCode(fault.error)} on line ${line}.`);
}

export type Addition = readonly [path: readonly string[], value: unknown];

/** A JSON file with values set in it. Its comments, order and indentation stay as they are. */
export function editJsonIn(folder: string, name: string, additions: readonly Addition[]): string {
  const original = readFileSync(join(folder, name), 'utf8');
  const indent = /^[ \t]+(?=")/m.exec(original)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length };
  return additions.reduce(
    (text, [path, value]) =>
      applyEdits(text, modify(text, [...path], value, { formattingOptions })),
    original,
  );
}
