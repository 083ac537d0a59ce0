import { createHash } from 'node:crypto';
import type { ColumnUse, DecimalMark, Encoding } from '#store/contracts/catalog';
import type { Database } from '../../../database.ts';

/** What the user chose for an earlier file. Its header row is found again by its headings. */
export interface RememberedChoices {
  readonly columns: readonly (readonly [at: number, use: ColumnUse])[];
  /** By `field:value`, the value in lower case. */
  readonly values?: readonly (readonly [value: string, meaning: string])[];
  readonly sheet?: string;
  readonly encoding?: Encoding;
  readonly decimal?: DecimalMark;
}

const LAYOUTS_KEPT = 200;

/** Files with the same headings in the same order share their choices. */
export function layoutKey(headings: readonly string[]): string {
  const named = headings.slice(0, headings.findLastIndex(Boolean) + 1);
  return createHash('sha256').update(named.join('\n').toLowerCase()).digest('base64url');
}

export async function readRemembered(db: Database): Promise<Map<string, RememberedChoices>> {
  const rows = await db.selectFrom('importLayouts').select(['key', 'choices']).execute();
  return new Map(rows.map(({ key, choices }) => [key, JSON.parse(choices) as RememberedChoices]));
}

/** Keeps the choices for a layout, or forgets it when there are none. */
export async function remember(
  trx: Database,
  key: string,
  choices: RememberedChoices | undefined,
): Promise<void> {
  await trx.deleteFrom('importLayouts').where('key', '=', key).execute();
  if (!choices) return;
  const usedAt = new Date().toISOString();
  await trx
    .insertInto('importLayouts')
    .values({ key, usedAt, choices: JSON.stringify(choices) })
    .execute();
  await trx
    .deleteFrom('importLayouts')
    .where('key', 'not in', (eb) =>
      eb.selectFrom('importLayouts').select('key').orderBy('usedAt', 'desc').limit(LAYOUTS_KEPT),
    )
    .execute();
}
