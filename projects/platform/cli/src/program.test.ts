import assert from 'node:assert/strict';
import { it } from 'node:test';
import { runCommand } from './testing/run-command.ts';

it('guesses at a mistyped command or flag only when it is a near miss', async () => {
  assert.match((await runCommand('serev')).stderr, /Did you mean serve\?/);
  assert.match((await runCommand('serve', '--prot')).stderr, /Did you mean --port\?/);
  assert.match((await runCommand('delete')).stderr, /unknown command 'delete'\nAdd --help/);
});
