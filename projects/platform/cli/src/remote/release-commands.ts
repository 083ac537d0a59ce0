import { Command, Option } from 'commander';
import type * as z from 'zod/mini';
import {
  KEPT_BY_DEFAULT,
  outcomeSchema,
  pruneOutcomeSchema,
  publishOutcomeSchema,
} from '#contracts/registry';
import type {
  Audience,
  Condition,
  PruneRequest,
  PublishRequest,
  ReleaseRequest,
} from '#contracts/registry';
import { checkBuild } from '#server/registry';
import {
  parseList,
  parsePercent,
  parseRemoteName,
  parseVersion,
  wholeNumberParser,
} from '../terminal/arguments.ts';
import { CommandError } from '../terminal/command-error.ts';
import { printResult } from '../terminal/print.ts';
import { buildSourceAt } from './build-source.ts';
import { RegistryClient, withServerOptions } from './registry-client.ts';
import type { ServerOptions } from './registry-client.ts';

type ChangeOptions = ServerOptions & Condition;
type RolloutOptions = ChangeOptions & Audience;

const CANARY_OPTIONS = ['percent', 'roles', 'users'];

export function publishCommand(): Command {
  const storeOnly = new Option('--no-release', 'only store it, for a later "remote release"');
  return rolloutCommand('publish')
    .description('upload a build and release it, to everyone or as a canary')
    .argument('<build>', "the build's folder, such as dist/orders, or its URL")
    .addOption(storeOnly.conflicts([...CANARY_OPTIONS, 'ifLive']))
    .action(async (location: string, options: RolloutOptions & { release: boolean }) => {
      const client = new RegistryClient(options);
      const { manifest, files } = await checkBuild(buildSourceAt(location));
      const request: PublishRequest = {
        manifest,
        files: Object.fromEntries(
          [...files].map(([path, file]) => [path, file.toString('base64')]),
        ),
        release: options.release ? rolloutOf(options) : undefined,
      };
      const path = `/remotes/${manifest.name}/versions`;
      const outcome = await client.send('POST', path, publishOutcomeSchema, request);
      printResult(options, outcome, outcome.summary);
    });
}

export function releaseCommand(): Command {
  const bundled = new Option('--bundled', "return to the server's own version, and its upgrades");
  return rolloutCommand('release')
    .description('give a published version to everyone, or to a canary audience')
    .argument('<name>', 'the remote', parseRemoteName)
    .argument('[version]', "by default the canary's, or else the last published", parseVersion)
    .addOption(bundled.conflicts(CANARY_OPTIONS))
    .action(
      (name: string, version: string | undefined, options: RolloutOptions & { bundled?: true }) => {
        if (version && options.bundled) {
          throw new CommandError('usage', 'Give either a version or --bundled.');
        }
        const request: ReleaseRequest = {
          ...rolloutOf(options),
          version,
          bundled: options.bundled,
        };
        return change(options, 'POST', `/remotes/${name}/release`, request);
      },
    );
}

export function rollbackCommand(): Command {
  return changeCommand('rollback')
    .description('end the canary, or else undo the last release or removal')
    .argument('<name>', 'the remote', parseRemoteName)
    .action((name: string, options: ChangeOptions) =>
      change(options, 'POST', `/remotes/${name}/rollback`, { ifLive: options.ifLive }),
    );
}

export function removeCommand(): Command {
  return changeCommand('remove')
    .description('take a remote out of the shell, and keep its versions')
    .argument('<name>', 'the remote', parseRemoteName)
    .action((name: string, options: ChangeOptions) => {
      const query = options.ifLive ? `?ifLive=${options.ifLive}` : '';
      return change(options, 'DELETE', `/remotes/${name}${query}`);
    });
}

export function pruneCommand(): Command {
  const keep = `leave this many of the newest, and as many rollbacks (default: ${KEPT_BY_DEFAULT})`;
  return withServerOptions(new Command('prune'))
    .description('delete old versions; never the live one, the canary or the rollback target')
    .argument('<name>', 'the remote', parseRemoteName)
    .argument('[versions...]', 'exactly these, in place of the old ones', collectVersion)
    .option('--keep <count>', keep, wholeNumberParser(0, 1000))
    .option('--dry-run', 'only say what would be deleted')
    .action(async (name: string, versions: string[], options: ServerOptions & PruneRequest) => {
      const { keep, dryRun } = options;
      if (versions.length > 0 && keep !== undefined) {
        throw new CommandError('usage', 'Give either versions or --keep.');
      }
      const request: PruneRequest = versions.length > 0 ? { versions, dryRun } : { keep, dryRun };
      await change(options, 'POST', `/remotes/${name}/prune`, request, pruneOutcomeSchema);
    });
}

function collectVersion(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, parseVersion(text)];
}

function changeCommand(name: string): Command {
  return withServerOptions(new Command(name)).option(
    '--if-live <version>',
    'change nothing unless this is the live version',
    parseVersion,
  );
}

function rolloutCommand(name: string): Command {
  return changeCommand(name)
    .option('--percent <share>', 'canary: this share of users, always the same ones', parsePercent)
    .option('--roles <roles>', 'canary: whoever holds one of these roles', parseList)
    .option('--users <users>', 'canary: these users, by email or subject identifier', parseList);
}

function rolloutOf({ ifLive, percent, roles, users }: RolloutOptions): PublishRequest['release'] {
  const isCanary = (percent ?? roles ?? users) !== undefined;
  return { ifLive, canary: isCanary ? { percent, roles, users } : undefined };
}

async function change(
  options: ServerOptions,
  method: string,
  path: string,
  body?: object,
  answer: z.ZodMiniType<{ summary: string }> = outcomeSchema,
): Promise<void> {
  const outcome = await new RegistryClient(options).send(method, path, answer, body);
  printResult(options, outcome, outcome.summary);
}
