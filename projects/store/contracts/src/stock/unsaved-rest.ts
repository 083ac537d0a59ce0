import type { StockEntry } from './movement.ts';

/** A line of the entry that has the id already, as the refusal `id-reused` lists it in `saved`. */
export interface SavedLine {
  readonly productId: string;
  readonly name: string;
  readonly soldBy: 'piece' | 'weight';
  readonly quantity: number;
}

/**
 * For an entry that was changed after an earlier form of it was saved, unknown to its sender.
 * @returns In `rest`, the lines that are still to be saved. In `excess`, what was saved beyond the
 * entry as it is now, which only another kind of entry can take back.
 */
export function unsavedRest(
  { kind, lines }: Pick<StockEntry, 'kind' | 'lines'>,
  saved: readonly SavedLine[],
): { rest: StockEntry['lines']; excess: SavedLine[] } {
  const rest: StockEntry['lines'] = [];
  const excess = saved.filter((one) => !lines.some((line) => line.productId === one.productId));
  for (const line of lines) {
    const earlier = saved.find(({ productId }) => productId === line.productId);
    const more = line.quantity - (earlier?.quantity ?? 0);
    if (!earlier) rest.push(line);
    else if (more === 0) continue;
    // A count is a level, so the new figure replaces the old.
    else if (kind === 'count') rest.push(line);
    else if (Math.sign(more) === Math.sign(line.quantity)) rest.push({ ...line, quantity: more });
    else excess.push({ ...earlier, quantity: -more });
  }
  return { rest, excess };
}
