import { runNode } from '../workspace/tools.ts';

/** `npm run golden`, or `npm run golden -- openapi` for one kind: rewrites the golden files. */
export async function golden(names: readonly string[]): Promise<void> {
  const files = (names.length > 0 ? names : ['*']).map(
    (name) => `projects/tooling/src/golden/${name}.golden.test.ts`,
  );
  const env = { UPDATE_GOLDEN: '1', DATABASE_URL: '' };
  if (!(await runNode(['--test', ...files], env))) process.exitCode = 1;
}
