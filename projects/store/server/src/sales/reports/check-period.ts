import { reportPeriodFault } from '#store/contracts/sales';
import type { ReportQuery } from '#store/contracts/sales';
import { Problem } from '#server/plugin';

/** Not left to the schema, whose refusal would start with a field's name: screens show it as it is. */
export function checkedPeriod({ from, to }: ReportQuery): ReportQuery {
  const message = reportPeriodFault({ from, to });
  if (message)
    throw new Problem(400, message, { code: 'invalid', errors: [{ field: 'to', message }] });
  return { from, to };
}
