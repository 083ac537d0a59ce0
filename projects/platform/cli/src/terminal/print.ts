import { Option } from 'commander';

export interface JsonOption {
  readonly json?: boolean;
}

export function jsonOption(): Option {
  return new Option('--json', 'print the result, or the error, as JSON');
}

/** A reader such as `head` may close the pipe early, which is no fault of the command's. */
export function endWhenPipeCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Prints a result as the user asked for it. Its `warnings` go to standard error either way. */
export function printResult({ json }: JsonOption, result: object, text: string): void {
  const { warnings = [] } = result as { warnings?: readonly string[] };
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (json) printJson(result);
  else console.log(text);
}

/** Rows in aligned columns. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_cell, column) => width(column)) ?? [];
  return rows
    .map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '))
    .map((line) => line.trimEnd())
    .join('\n');
}

/** A command for the user to paste, with quotes where a shell would need them. */
export function commandLine(...args: readonly string[]): string {
  const quote = (arg: string): string =>
    process.platform === 'win32' ? `"${arg}"` : `'${arg.replaceAll("'", `'\\''`)}'`;
  return [
    'npx lemonmart',
    ...args.map((arg) => (/^[\w@./:-]+$/.test(arg) ? arg : quote(arg))),
  ].join(' ');
}
