import { text as readAll } from 'node:stream/consumers';
import { Command } from 'commander';
import type { SettingsFlags } from '../settings/public-api.ts';
import { EXIT } from '../terminal/command-error.ts';
import { jsonOption, printResult, table } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { diagnose } from './diagnose.ts';

type DoctorOptions = JsonOption & SettingsFlags & { readonly token?: string };

export function doctorCommand(): Command {
  return new Command('doctor')
    .description("try a config's identity provider and frame origins, and say what is wrong")
    .option(
      '--config <file>',
      'a server config or a shell.config.json (default: $LEMONMART_CONFIG)',
    )
    .option('--public-url <origin>', 'what browsers use (default: $LEMONMART_PUBLIC_URL)')
    .option('--token <token>', 'an access token to explain, or - to read it from standard input')
    .addOption(jsonOption())
    .action(doctor);
}

async function doctor(options: DoctorOptions): Promise<void> {
  const pasted = options.token === '-' ? await readAll(process.stdin) : options.token;
  const findings = await diagnose(process.env, options, pasted?.trim().replace(/^Bearer +/i, ''));
  const faults = findings.filter(({ level }) => level === 'fault').length;
  const rows = findings.map(({ level, topic, message }) => [
    level === 'fault' ? 'FAULT' : level,
    topic,
    // A provider's or a token's text must not drive the terminal.
    message.replace(/\p{Cc}/gu, ' '),
  ]);
  const verdict =
    faults === 0 ? 'No faults.' : `${faults} fault${faults === 1 ? '' : 's'} to mend.`;
  printResult(options, { ok: faults === 0, findings }, `${table(rows)}\n\n${verdict}`);
  if (faults > 0) process.exitCode = EXIT.refused;
}
