import { InvalidArgumentError, Option } from 'commander';
import { checkDocument } from '#contracts/documents';
import { RESERVED_BASE_PATHS, sourceManifestSchema } from '#contracts/manifest';
import type { SourceManifest } from '#contracts/manifest';
import { parseList, parseRemoteName } from '../../terminal/arguments.ts';
import { CommandError } from '../../terminal/command-error.ts';

type NavItems = NonNullable<SourceManifest['nav']>;

/** What stands in for a frame's manifest. */
export interface FrameOptions {
  readonly name?: string;
  readonly roles?: string[];
  readonly title?: string;
  readonly nav?: NavItems;
  readonly keepAlive?: boolean;
}

export function frameOptions(): Option[] {
  return [
    new Option(
      '--name <name>',
      'with no manifest: make a frame of this name, at /<name>',
    ).argParser(parseRemoteName),
    new Option('--roles <roles>', 'who may open it; "*" is anyone signed in').argParser(parseList),
    new Option('--title <title>', 'its title (default: its name)'),
    new Option(
      '--nav <label=path>',
      'a menu item; repeat it for more (default: its start page)',
    ).argParser(collectNavItem),
    new Option('--keep-alive', 'keep it running while the user is elsewhere'),
  ].map((option) => option.conflicts('manifest'));
}

export function manifestFromOptions({ name, roles, ...options }: FrameOptions): SourceManifest {
  if (name === undefined) {
    throw new CommandError(
      'usage',
      'Give --name and --roles to make a frame, or --manifest <file>.',
    );
  }
  if (roles === undefined) {
    throw new CommandError('usage', 'Say who may open it with --roles. "*" is anyone signed in.');
  }
  if (RESERVED_BASE_PATHS.includes(name)) {
    throw new CommandError('usage', `/${name} is the shell's own path. Choose another --name.`);
  }
  const title = options.title ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
  const manifest = {
    manifestVersion: 1,
    kind: 'frame',
    name,
    title,
    basePath: name,
    requiredRoles: roles,
    ...(options.nav && { nav: options.nav }),
    ...(options.keepAlive && { keepAlive: true }),
  };
  return checkDocument(sourceManifestSchema, manifest, `${name}: the manifest that the flags make`);
}

function collectNavItem(text: string, earlier: NavItems = []): NavItems {
  const [, label, path] = /^(.+)=\/?([^=]*)$/.exec(text) ?? [];
  if (label !== undefined && path !== undefined) return [...earlier, { label, path }];
  throw new InvalidArgumentError('It must be like "Reports=reports/weekly", or "Home=".');
}
