import { it } from 'node:test';
import type { Command } from 'commander';
import { createProgram } from '../../../platform/cli/src/program.ts';
import { PLUGINS } from '../../../plugins.ts';
import { assertGolden } from './assert-golden.ts';

function helpOf(command: Command): string {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text), getOutHelpWidth: () => 100 });
  command.outputHelp();
  return [help, ...command.commands.map(helpOf)].join('\n');
}

const platform = createProgram({ plugins: [] });

it("records the help of the platform's commands", () =>
  assertGolden('projects/platform/cli/api/help.golden.txt', helpOf(platform)));

for (const plugin of PLUGINS) {
  it(`records the help of the commands that ${plugin.name} adds`, () => {
    const added = createProgram({ plugins: [plugin] }).commands.slice(platform.commands.length);
    const file = `projects/${plugin.name}/server/api/help.golden.txt`;
    return assertGolden(file, added.map(helpOf).join('\n'));
  });
}
