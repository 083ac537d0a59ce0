import * as z from 'zod/mini';

export const MAX_PAGE_SIZE = 200;

/** The query parameters of every collection. Spread them into its own query schema. */
export const pageQueryShape = {
  page: z._default(z.pipe(z.coerce.number(), z.int().check(z.gte(1), z.lte(1_000_000))), 1),
  pageSize: z._default(
    z.pipe(z.coerce.number(), z.int().check(z.gte(1), z.lte(MAX_PAGE_SIZE))),
    25,
  ),
};

/** One page of a collection. `page` counts from 1, and `total` counts every match. */
export interface Page<T> {
  items: T[];
  total: number;
  page: number;
  pageSize: number;
}

export function pageSchema<T extends z.ZodMiniType>(
  item: T,
): z.ZodMiniType<Page<z.output<T>>, Page<z.input<T>>> {
  return z.object({ items: z.array(item), total: z.int(), page: z.int(), pageSize: z.int() });
}
