import { Command } from 'commander';
import { createServer, openContext } from '#server/app';
import { settingsFrom, warnOfUnreadConfig } from '../settings/public-api.ts';
import type { SettingsFlags } from '../settings/public-api.ts';
import { firstStartAdvice } from './first-start.ts';
import { reservePort } from './ports.js';
import { CommandError } from '../terminal/command-error.ts';
import { listen, stop, stopSignal } from './run-server.ts';

type ServeFlags = SettingsFlags & { readonly host?: string };

/** @param prepare Slow work to do first, once the settings and the port are known to be good. */
export function serveCommand(prepare?: () => Promise<void>): Command {
  return new Command('serve')
    .description('serve the shell, its remotes, the API and the sign-in pages')
    .option('--demo', 'add demo accounts and sample data, and listen on loopback only')
    .option('--port <port>', 'the port, or 0 for any that is free (default: $PORT, or 4200)')
    .option('--host <address>', 'the address to listen on (default: all of IPv4)')
    .option('--data <folder>', 'the data folder (default: $LEMONMART_DATA, or .data)')
    .option('--config <file>', 'the config file (default: $LEMONMART_CONFIG)')
    .option('--public-url <origin>', 'what browsers use (default: $LEMONMART_PUBLIC_URL)')
    .action((flags: ServeFlags) => serve(flags, prepare));
}

async function serve(flags: ServeFlags, prepare?: () => Promise<void>): Promise<void> {
  const host = hostFor(flags);
  const { port, release } = await reservePort(settingsFrom(process.env, flags).port);
  const settings = settingsFrom(process.env, { ...flags, port });
  warnOfUnreadConfig(flags);
  await prepare?.();

  const stopped = stopSignal();
  const context = await openContext(settings);
  const server = createServer(context);
  await listen(server, { host, port }, release);
  const advice = await firstStartAdvice(context, flags);
  if (advice) console.error(advice);
  console.log(`LemonMart is ready at ${settings.publicUrl}`);
  await stopped;
  await stop(server);
}

function hostFor({ demo, host }: ServeFlags): string {
  if (!demo) return host ?? '0.0.0.0';
  if (host === undefined || host === '127.0.0.1' || host === 'localhost') return '127.0.0.1';
  throw new CommandError('usage', 'Demo mode listens on loopback only: its passwords are public.');
}
