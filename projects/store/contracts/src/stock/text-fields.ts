import * as z from 'zod/mini';

export const idSchema = z.string().check(z.regex(/^[\w-]{1,64}$/, 'This is not an id.'));

/** One line of text that is not blank. */
export function lineSchema(maxLength: number): z.ZodMiniString<string> {
  return z
    .string()
    .check(
      z.trim(),
      z.minLength(1, 'This cannot be blank.'),
      z.maxLength(maxLength),
      z.regex(/^[^\p{Cc}\p{Cs}]*$/u, 'This cannot hold line breaks or control characters.'),
    );
}
