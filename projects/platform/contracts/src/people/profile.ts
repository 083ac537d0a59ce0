import * as z from 'zod/mini';
import { addressFaults, normalizeAddress } from './address.ts';
import { isCalendarDay } from './age.ts';
import { isEmail } from './email.ts';
import { PEOPLE_LIMITS } from './limits.ts';
import { isInitial, isOneLine } from './names.ts';
import { parsePhone, PHONE_ADVICE, PHONE_TYPES } from './phones.ts';

function line(maxLength: number): z.ZodMiniString<string> {
  return z
    .string()
    .check(
      z.trim(),
      z.maxLength(maxLength, `Use at most ${maxLength} characters.`),
      z.refine(isOneLine, 'This cannot hold line breaks or control characters.'),
    );
}

export const nameSchema = z.object({
  first: line(PEOPLE_LIMITS.nameLength).check(z.minLength(1, 'Enter a first name.')),
  middle: z._default(
    line(12).check(z.refine((text) => text === '' || isInitial(text), 'Enter one letter.')),
    '',
  ),
  last: z._default(line(PEOPLE_LIMITS.nameLength), ''),
});

export const emailSchema = z
  .string()
  .check(
    z.trim(),
    z.maxLength(PEOPLE_LIMITS.emailLength, { abort: true, error: 'This email is too long.' }),
    z.refine(isEmail, 'Enter an email such as name@example.com.'),
  );

export const roleSchema = line(PEOPLE_LIMITS.roleLength).check(z.minLength(1, 'Name the role.'));

export const rolesSchema = z.array(roleSchema).check(z.maxLength(PEOPLE_LIMITS.roles));

const addressSchema = z
  .object({
    line1: line(PEOPLE_LIMITS.addressLength),
    line2: z._default(line(PEOPLE_LIMITS.addressLength), ''),
    city: line(PEOPLE_LIMITS.addressLength),
    region: z._default(line(PEOPLE_LIMITS.addressLength), ''),
    postalCode: z._default(line(PEOPLE_LIMITS.postalCodeLength), ''),
    country: z.string().check(z.regex(/^[A-Z]{2}$/, 'Use a country code, such as US.')),
  })
  .check(({ value, issues }) => {
    for (const [field, message] of Object.entries(addressFaults(value))) {
      issues.push({ code: 'custom', input: value, path: [field], message });
    }
  }, z.overwrite(normalizeAddress));

const phoneSchema = z.object({
  type: z.enum(PHONE_TYPES),
  number: z.string().check(
    z.maxLength(60, { abort: true, error: PHONE_ADVICE }),
    z.refine((text) => parsePhone(text) !== undefined, PHONE_ADVICE),
    z.overwrite((text: string) => parsePhone(text) ?? text),
  ),
});

/** What people may change about themselves. In an edit, a field that is left out stays as it is. */
export const profileShape = {
  name: nameSchema,
  /** A `data:` URL for a new picture, the address that was read to keep it, or null for none. */
  picture: z.optional(
    z.nullable(
      z.string().check(z.maxLength(PEOPLE_LIMITS.pictureBytes * 2, 'This picture is too large.')),
    ),
  ),
  dateOfBirth: z.optional(
    z.nullable(z.string().check(z.refine(isCalendarDay, 'Enter a real date, as YYYY-MM-DD.'))),
  ),
  /** The config's `profileLevel` says what it means. */
  level: z.optional(z.nullable(z.int().check(z.gte(1), z.lte(PEOPLE_LIMITS.levels)))),
  address: z.optional(z.nullable(addressSchema)),
  phones: z.optional(z.array(phoneSchema).check(z.maxLength(PEOPLE_LIMITS.phones))),
};

export type Phone = z.infer<typeof phoneSchema>;
export type PhoneType = Phone['type'];
