import * as z from 'zod/mini';
import { pageQueryShape } from '../http/public-api.ts';
import { PHONE_TYPES } from './phones.ts';
import { emailSchema, profileShape, roleSchema, rolesSchema } from './profile.ts';

const text = z.string();

/** A row of the Users table. It holds nothing that is stored encrypted. */
export const personSummarySchema = z.object({
  id: text,
  name: z.object({ first: text, middle: text, last: text }),
  displayName: text,
  /** Empty when an outside provider gave none. */
  email: text,
  roles: z.array(text),
  active: z.boolean(),
  /** Where the email, the roles and the password are kept. */
  managedBy: z.enum(['built-in', 'provider']),
  hasPassword: z.boolean(),
  /** An address for `<img src>`. It needs no token, and changes with the picture. */
  picture: z.nullable(text),
  lastSignInAt: z.nullable(text),
});

export const personSchema = z.extend(personSummarySchema, {
  /** Rises with each edit. */
  version: z.int(),
  /** At the built-in provider. Another API that serves profiles may leave it out. */
  hasSecondFactor: z.optional(z.boolean()),
  dateOfBirth: z.nullable(text),
  level: z.nullable(z.int()),
  address: z.nullable(
    z.object({
      line1: text,
      line2: text,
      city: text,
      /** In the US, a state's code. Elsewhere any text, or none. */
      region: text,
      postalCode: text,
      /** An ISO 3166 code, such as `US`. */
      country: text,
    }),
  ),
  phones: z.array(z.object({ type: z.enum(PHONE_TYPES), number: text })),
});

/** The body of `POST /users`. */
export const newPersonSchema = z.object({
  ...profileShape,
  email: emailSchema,
  roles: z._default(rolesSchema, []),
});

/** The body of `PUT /me` and `PUT /users/:id`. Only `users:write` may change `email` and `roles`. */
export const personEditSchema = z.object({
  ...profileShape,
  /** The version that was read. The edit is refused when another has been saved since. */
  version: z.int32(),
  email: z.optional(emailSchema),
  roles: z.optional(rolesSchema),
});

export const personQuerySchema = z.object({
  ...pageQueryShape,
  /** Each word must be somewhere in the name or the email. Case and accents do not count. */
  search: z.optional(text.check(z.maxLength(200))),
  role: z.optional(roleSchema),
  status: z.optional(z.enum(['active', 'inactive'])),
  sort: z._default(z.enum(['name', 'email', 'lastSignIn']), 'name'),
  order: z._default(z.enum(['asc', 'desc']), 'asc'),
});

export const passwordLinkSchema = z.object({ url: text, expiresAt: text });

/** The reply of `GET /roles`: the roles that grant something, then any others that people hold. */
export const roleListSchema = z.object({
  roles: z.array(text),
  /** Those that the caller may give. Nor may they change the account of anyone with another. */
  assignable: z.array(text),
  /** With `provider`, people cannot be added here. */
  managedBy: personSummarySchema.shape.managedBy,
});

export type PersonSummary = z.infer<typeof personSummarySchema>;
export type Person = z.infer<typeof personSchema>;
export type NewPerson = z.infer<typeof newPersonSchema>;
export type PersonEdit = z.infer<typeof personEditSchema>;
export type PersonQuery = z.infer<typeof personQuerySchema>;
export type PasswordLink = z.infer<typeof passwordLinkSchema>;
export type RoleList = z.infer<typeof roleListSchema>;
