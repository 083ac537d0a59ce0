import { InvalidArgumentError } from 'commander';
import type * as z from 'zod/mini';
import { remoteNameSchema, remoteVersionSchema } from '#contracts/manifest';

function parserFor(schema: z.ZodMiniType<string>): (text: string) => string {
  return (text) => {
    const fault = schema.safeParse(text).error?.issues[0];
    if (fault) throw new InvalidArgumentError(`It ${fault.message}`);
    return text;
  };
}

export const parseRemoteName = parserFor(remoteNameSchema);
export const parseVersion = parserFor(remoteVersionSchema);

export function wholeNumberParser(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function parsePercent(text: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : NaN;
  if (percent <= 100) return percent;
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}

/** Gathers a list that is given with commas, by repeating its option, or both. */
export function parseList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (items.includes('')) throw new InvalidArgumentError('It has an empty item.');
  return [...new Set([...earlier, ...items])];
}
