import * as z from 'zod/mini';
import { remoteNameSchema, remoteVersionSchema } from '../manifest/public-api.ts';
import { REPORT_LIMITS } from './limits.ts';

/** What a browser says of one version. There is no room in it for anything about the user. */
export const loadReportSchema = z
  .strictObject({
    name: remoteNameSchema,
    version: remoteVersionSchema,
    /** `failed` never started. `crashed` follows a `loaded`: a screen or a lazy chunk then broke. */
    outcome: z.enum(['loaded', 'failed', 'crashed']),
    milliseconds: z.optional(z.int().check(z.gte(0), z.lte(REPORT_LIMITS.milliseconds))),
  })
  .check(
    z.refine(
      ({ outcome, milliseconds }) => (outcome === 'loaded') === (milliseconds !== undefined),
      {
        error: 'A load time goes with the outcome "loaded", and with no other.',
        path: ['milliseconds'],
      },
    ),
  );

/** The sum of one version's reports. */
export const healthSchema = z.object({
  /** The page loads that tried it. */
  loads: z.int(),
  /** Those in which it did not start, or broke afterwards. */
  failures: z.int(),
  /** Estimates. Null until it has loaded once. */
  medianMs: z.nullable(z.int()),
  p95Ms: z.nullable(z.int()),
});

export type LoadReport = z.infer<typeof loadReportSchema>;
export type Health = z.infer<typeof healthSchema>;
