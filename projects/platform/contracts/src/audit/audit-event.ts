import * as z from 'zod/mini';
import { pageQueryShape } from '../http/public-api.ts';

export const auditEventSchema = z.object({
  id: z.string(),
  at: z.string(),
  /** Null when no known person acted, as on the command line. */
  actorId: z.nullable(z.string()),
  actorName: z.string(),
  /** The kind of event, as `noun.verb`: `user.signed-in`. */
  action: z.string(),
  summary: z.string(),
});

const word = z.string().check(z.regex(/^[\w.-]{1,64}$/, 'Use letters, digits, dots and hyphens.'));
const instant = z.iso.datetime({ offset: true });

export const auditQuerySchema = z.object({
  ...pageQueryShape,
  action: z.optional(word),
  actorId: z.optional(word),
  /** Each word must be somewhere in the summary or the actor's name. */
  search: z.optional(z.string().check(z.maxLength(200))),
  /** Instants. `from` is included and `before` is not. */
  from: z.optional(instant),
  before: z.optional(instant),
});

/** The reply of `GET /audit/actions`: the kinds of event that the log holds. */
export const auditActionsSchema = z.object({ actions: z.array(z.string()) });

export type AuditEvent = z.infer<typeof auditEventSchema>;
export type AuditQuery = z.infer<typeof auditQuerySchema>;
