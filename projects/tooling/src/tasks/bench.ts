import { provideBrowser } from '../suites/provide-browser.ts';
import { buildApps } from '../workspace/build-apps.ts';
import { runNode } from '../workspace/tools.ts';

/** `npm run bench`. Standard output gets the tables alone, so that `--json` can be piped. */
export async function bench(args: readonly string[]): Promise<void> {
  const env = { CHROME_BIN: provideBrowser() };
  await buildApps();
  if (!(await runNode(['projects/e2e/bench/main.ts', ...args], env))) process.exitCode = 1;
}
