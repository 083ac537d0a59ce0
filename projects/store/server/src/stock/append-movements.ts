import { sql } from 'kysely';
import type { RawBuilder } from 'kysely';
import type { MovementKind } from '#store/contracts/stock';
import type { AuditEntry } from '#server/plugin';
import type { Database } from '../database.ts';

export interface StockChange {
  readonly productId: string;
  /** In thousandths; negative when stock leaves. */
  readonly quantity: number;
  /** When it happened on the shelf, if that was earlier. */
  readonly happenedAt?: string | undefined;
}

/** The who and the why that a set of movements share. */
export interface MovementCause {
  readonly kind: MovementKind;
  readonly actor: AuditEntry['actor'];
  /** Shown in the ledger, such as "Receipt 1042". */
  readonly reason: string;
  /** The id of the record that caused the movements. */
  readonly reference?: string;
}

/**
 * The only way that stock changes. Pass a transaction. A product may appear more than once, and
 * may go below zero.
 * @returns Each product's stock afterwards, by id.
 */
export async function appendMovements(
  db: Database,
  changes: readonly StockChange[],
  { kind, actor, reason, reference }: MovementCause,
): Promise<Map<string, number>> {
  if (changes.length === 0) return new Map();
  const groups = Map.groupBy(changes, (change) => change.productId);
  const products = await db
    .updateTable('products')
    .set((eb) => ({
      onHand: eb('onHand', '+', byProduct(groups, sumOf)),
      movementCount: eb(
        'movementCount',
        '+',
        byProduct(groups, (group) => group.length),
      ),
    }))
    .where('id', 'in', [...groups.keys()])
    .returning(['id', 'onHand', 'movementCount'])
    .execute();
  if (products.length < groups.size) throw new Error('A stock movement names an unknown product.');

  const cause = {
    at: new Date().toISOString(),
    kind,
    reason,
    reference: reference ?? null,
    actorId: actor.id ?? null,
    actorName: actor.name,
  };
  const movements = products.flatMap(({ id, onHand, movementCount }) => {
    const group = groups.get(id) ?? [];
    let balance = onHand - sumOf(group);
    return group.map(({ productId, quantity, happenedAt = null }, index) => {
      balance += quantity;
      const position = movementCount - group.length + index + 1;
      return { ...cause, productId, quantity, happenedAt, balance, position };
    });
  });
  await db.insertInto('stockMovements').values(movements).execute();
  return new Map(products.map(({ id, onHand }) => [id, onHand]));
}

function sumOf(changes: readonly StockChange[]): number {
  return changes.reduce((sum, change) => sum + change.quantity, 0);
}

/** A value that differs by row, so that one statement serves any number of products. */
function byProduct(
  groups: ReadonlyMap<string, StockChange[]>,
  value: (group: StockChange[]) => number,
): RawBuilder<number> {
  const cases = [...groups].map(
    ([id, group]) => sql`when ${id} then cast(${value(group)} as bigint)`,
  );
  return sql`case id ${sql.join(cases, sql` `)} end`;
}
