// npm run bench -- [browser] [server] [--case NAME]... [--rounds N] [--keep DIR] [--app DIR] [--json] [--no-build]
import { parseArgs } from 'node:util';
import type { BenchTable, Range } from './bench-table.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  allowNegative: true,
  options: {
    json: { type: 'boolean' },
    build: { type: 'boolean', default: true },
    case: { type: 'string', multiple: true, default: [] },
    rounds: { type: 'string' },
    keep: { type: 'string' },
    app: { type: 'string' },
  },
});

const HALVES: Record<string, () => Promise<BenchTable[]>> = {
  async browser() {
    const { browserTables } = await import('./browser/public-api.ts');
    const rounds = values.rounds === undefined ? undefined : Number(values.rounds);
    return browserTables({ cases: values.case, rounds, build: values.build, app: values.app });
  },
  async server() {
    const { serverTables } = await import('./server/public-api.ts');
    return serverTables(values.case, values.keep);
  },
};

const tables: BenchTable[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(HALVES)) {
  if (!Object.hasOwn(HALVES, name))
    throw new Error(`"${name}" is not a benchmark. Choose browser or server.`);
  tables.push(...(await HALVES[name]!()));
}
console.log(values.json ? JSON.stringify(tables, null, 2) : tables.map(asMarkdown).join('\n\n'));

function asMarkdown({ title, rows }: BenchTable) {
  const lines = rows.map(({ name, measured, baseline, unit, ratio, spread, target, met }) => {
    const round = (value: number) => Number(value.toPrecision(3));
    const amount = (value?: number, range?: Range) => {
      const [least, most] = range?.map(round) ?? [];
      const between = least === most ? '' : ` (${least} to ${most})`;
      return value === undefined ? '' : `${round(value)} ${unit}${between}`;
    };
    return [
      name,
      amount(measured, spread?.measured),
      amount(baseline, spread?.baseline),
      ratio ? `${ratio.toFixed(2)}×` : '',
      target,
      met ? 'yes' : 'no',
    ];
  });
  const head = ['Case', 'Measured', 'Baseline', 'Ratio', 'Target', 'Met'];
  const table = [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`);
  return [`## ${title}`, '', ...table].join('\n');
}
