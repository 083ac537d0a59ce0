import { Command } from 'commander';
import {
  describeAudience,
  megabytes,
  remoteStatusSchema,
  remoteVersionInfoSchema,
} from '#contracts/registry';
import type { RemoteStatus } from '#contracts/registry';
import { parseRemoteName } from '../terminal/arguments.ts';
import { printResult, table } from '../terminal/print.ts';
import { RegistryClient, withServerOptions } from './registry-client.ts';
import type { ServerOptions } from './registry-client.ts';

export function listCommand(): Command {
  return withServerOptions(new Command('list'))
    .description("show who gets which version, or all of one remote's versions")
    .argument('[name]', 'the remote whose versions to show', parseRemoteName)
    .action((name: string | undefined, options: ServerOptions) =>
      name === undefined ? listRemotes(options) : listVersions(name, options),
    );
}

async function listRemotes(options: ServerOptions): Promise<void> {
  const remotes = await new RegistryClient(options).all('/remotes', remoteStatusSchema);
  const rows = remotes.map(({ name, live, canary }) => [
    name,
    live ?? '-',
    canary ? `${canary.version} for ${describeAudience(canary.audience)}` : '-',
  ]);
  const text = table([['REMOTE', 'LIVE', 'CANARY'], ...rows]);
  printResult(options, remotes, rows.length > 0 ? text : 'No remote has been published.');
}

async function listVersions(name: string, options: ServerOptions): Promise<void> {
  const client = new RegistryClient(options);
  const versions = await client.all(`/remotes/${name}/versions`, remoteVersionInfoSchema);
  const remotes = await client.all('/remotes', remoteStatusSchema);
  const remote = remotes.find((other) => other.name === name);
  const rows = versions.map(({ version, bytes, publishedAt, publishedBy }) => [
    version,
    stateOf(version, remote),
    megabytes(bytes),
    publishedAt,
    publishedBy,
  ]);
  const heading = ['VERSION', 'STATE', 'SIZE', 'PUBLISHED', 'BY'];
  printResult(options, { ...remote, versions }, table([heading, ...rows]));
}

function stateOf(version: string, remote: RemoteStatus | undefined): string {
  if (version === remote?.live) return 'live';
  return version === remote?.canary?.version ? 'canary' : '-';
}
