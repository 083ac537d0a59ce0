import * as z from 'zod/mini';
import { PEOPLE_LIMITS } from '../people/public-api.ts';
import { colorSchema } from './brand.ts';

const label = z.string().check(z.minLength(1), z.maxLength(60));
const svgPath = z
  .string()
  .check(z.regex(/^[Mm][\w\s.,+-]+$/, 'must be the "d" of an SVG path, such as "M2 2h20v20H2Z".'));

/** Words and a symbol for a person's `level`. Without them, the profile has no such field. */
export const profileLevelSchema = z.strictObject({
  label,
  /** For the person's card, where room is short. */
  shortLabel: z.optional(label),
  /** From the lowest level up. */
  names: z
    .array(label)
    .check(z.length(PEOPLE_LIMITS.levels, `must list ${PEOPLE_LIMITS.levels} names.`)),
  /** In place of a star, on a grid of 24 by 24. */
  symbol: z.optional(
    z.strictObject({ outline: svgPath, highlight: z.optional(svgPath), color: colorSchema }),
  ),
});
