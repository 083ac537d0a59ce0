import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import { modelBrowser } from './model-browser.ts';
import { openModelShop, STEPS } from './model-shop.ts';

// Set these to look further, or to replay a failure.
const seed = Number(process.env['LEMONMART_SEED'] ?? 20_261_221);
const numRuns = Number(process.env['LEMONMART_DAYS'] ?? 4);

it('records the money that was taken and the stock that is on the shelf, on random days', async (t) => {
  const shop = await openModelShop(t, await modelBrowser(t));
  const step = fc.record({
    name: fc.constantFrom(
      ...Object.entries(STEPS).flatMap(([name, often]) => Array(often).fill(name)),
    ),
    choice: fc.nat(9999),
  });
  const days = await fc.sample(fc.noBias(fc.array(step, { minLength: 120, maxLength: 120 })), {
    seed,
    numRuns,
  });

  for (const [index, steps] of days.entries()) {
    const done = [];
    try {
      for (const { name, choice } of steps) {
        done.push(`${name} ${choice}`);
        await shop.step(name, choice);
      }
      await shop.endDay();
    } catch (cause) {
      throw new Error(`Day ${index + 1} of seed ${seed} went wrong after: ${done.join(', ')}`, {
        cause,
      });
    }
  }
  assert.deepEqual(shop.neverSeen(), [], 'These days leave out something that they should try.');
});
