import * as z from 'zod/mini';

/** An RFC 9457 problem document: the body of every error that the API sends. */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  /** A sentence for the user. */
  detail: z.string(),
  /** A stable name for the cause, for a client that acts on it. */
  code: z.optional(z.string()),
  /** What is wrong with which field. A nested field's path is joined with dots. */
  errors: z.optional(z.array(z.object({ field: z.string(), message: z.string() }))),
});

export type ProblemDocument = z.infer<typeof problemSchema>;
