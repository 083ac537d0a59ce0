import type { core, ZodMiniObject } from 'zod/mini';
import { suggest } from './suggest.ts';

const KINDS: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** Words an issue as the rest of a sentence that starts with the field's name. */
export function wordIssue(issue: core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? 'is missing.'
        : `must be ${KINDS[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return wordChoice(issue.input, issue.values);
    case 'invalid_union':
      return wordUnion(issue);
    case 'unrecognized_keys': {
      const { shape } = issue.inst as ZodMiniObject;
      return issue.keys
        .map((key) => `has an unknown key "${key}".${suggest(key, Object.keys(shape))}`)
        .join(' It also ');
    }
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}.` : 'is empty.';
    case 'too_big':
      return issue.origin === 'number'
        ? `must be at most ${issue.maximum}.`
        : `is too long: the limit is ${issue.maximum}.`;
    default:
      return 'is not valid.';
  }
}

/** The issue as whole sentences, each starting with its field. */
export function describeIssue(
  issue: core.$ZodIssue,
  parent: readonly PropertyKey[] = [],
): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'invalid_union') {
    // The branch of the right type is the one that the author meant.
    const meant = issue.errors.find((branch) =>
      branch.every((inner) => inner.code !== 'invalid_type' || inner.path.length > 0),
    );
    if (meant) return meant.flatMap((inner) => describeIssue(inner, path));
  }
  const message = issue.code === 'invalid_key' ? issue.issues[0]?.message : undefined;
  return [`${fieldName(path)} ${message ?? issue.message}`];
}

function wordUnion(issue: core.$ZodRawIssue<core.$ZodIssueInvalidUnion>): string {
  const { discriminator, options, input } = issue;
  if (typeof discriminator !== 'string' || !Array.isArray(options)) return 'is not valid.';
  return wordChoice((input as Record<string, unknown>)[discriminator], options);
}

function wordChoice(input: unknown, values: readonly unknown[]): string {
  const valid = values.filter((value) => value !== undefined);
  const choices = valid.map((value) => JSON.stringify(value)).join(' or ');
  if (input === undefined) return `is missing. It must be ${choices}.`;
  const words = valid.filter((value) => typeof value === 'string');
  const hint = typeof input === 'string' ? suggest(input, words) : '';
  return `must be ${choices}, not ${JSON.stringify(input)}.${hint}`;
}

function fieldName(path: readonly PropertyKey[]): string {
  if (path.length === 0) return 'The file';
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return `"${steps.join('').replace(/^\./, '')}"`;
}
