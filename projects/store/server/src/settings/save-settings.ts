import { isDeepStrictEqual } from 'node:util';
import { sharedPrefixFault } from '#store/contracts/catalog';
import { decimalsOf, isSetUp } from '#store/contracts/settings';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';
import { Problem, recordAudit } from '#server/plugin';
import type { AuditEntry } from '#server/plugin';
import type { Database } from '../database.ts';
import { keepDataValid } from './keep-data-valid.ts';
import { readStoreSettings } from './read-settings.ts';

const LABELS: Record<Exclude<keyof StoreSettingsInput, 'version'>, string> = {
  name: 'name',
  receiptHeader: 'receipt header',
  receiptFooter: 'receipt footer',
  currency: 'currency',
  locale: 'locale',
  timeZone: 'time zone',
  pricesIncludeTax: 'whether prices include tax',
  taxRates: 'tax rates',
  defaultTaxRateId: 'default tax rate',
  cashierDiscountLimit: 'discount limit',
  weightUnit: 'unit of weight',
  smallestCoin: 'cash rounding',
  scaleLabels: 'scale labels',
};

/** Adds the next version of the settings, unless someone else has added it first. */
export function saveStoreSettings(
  db: Database,
  input: StoreSettingsInput,
  actor: AuditEntry['actor'],
): Promise<StoreSettings> {
  return db.transaction().execute(async (trx) => {
    const before = await readStoreSettings(trx);
    if (before.version !== input.version) throw conflict(before);
    const changed = (Object.keys(LABELS) as (keyof typeof LABELS)[]).filter(
      (key) => key in input && !isDeepStrictEqual(before[key], input[key]),
    );
    // To confirm what a new store starts with sets it up too.
    if (changed.length === 0 && isSetUp(before)) return before;
    // Layouts that version 0.1.0 accepted do not stand in the way of other changes.
    const message = changed.includes('scaleLabels') && sharedPrefixFault(input.scaleLabels ?? []);
    if (message) {
      throw new Problem(400, message, {
        code: 'invalid',
        errors: [{ field: 'scaleLabels', message }],
      });
    }

    const version = before.version + 1;
    const after = { ...before, ...input, version, currencyDecimals: decimalsOf(input.currency) };
    const added = await trx
      .insertInto('storeSettings')
      .values({ version, settings: JSON.stringify(after) })
      .onConflict((clash) => clash.doNothing())
      .returning('version')
      .executeTakeFirst();
    if (!added) throw conflict(await readStoreSettings(trx));
    await keepDataValid(trx, before, after);

    const summary =
      changed.length === 0
        ? "Confirmed the store's settings."
        : `Changed the store's settings: ${changed.map((key) => LABELS[key]).join(', ')}.`;
    await recordAudit(trx, { actor, action: 'store.changed', summary });
    return after;
  });
}

function conflict(current: StoreSettings): Problem {
  return new Problem(409, 'Someone else changed the settings while you were editing them.', {
    code: 'conflict',
    current,
  });
}
