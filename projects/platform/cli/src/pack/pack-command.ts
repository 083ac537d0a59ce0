import { statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { Command, Option } from 'commander';
import { megabytes } from '#contracts/registry';
import { checkBuild } from '#server/registry';
import { parseList, wholeNumberParser } from '../terminal/arguments.ts';
import { CommandError } from '../terminal/command-error.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { frameOptions, manifestFromOptions } from './frame/frame-options.ts';
import type { FrameOptions } from './frame/frame-options.ts';
import { checkApart, writeRemote } from './output-folder.ts';
import type { PackedRemote, PackInput } from './pack-remote.ts';
import { serveRemote } from './serve-remote.ts';

interface PackOptions extends Partial<PackInput>, FrameOptions, JsonOption {
  readonly out?: string;
  readonly serve?: number;
}

export function packCommand(): Command {
  const serve = new Option('--serve <port>', "write nothing, and serve it for a shell's override");
  const command = new Command('pack');
  for (const option of frameOptions()) command.addOption(option);
  return command
    .description("turn an app's ordinary build, or any bundler's ES modules, into a remote")
    .argument('<folder>', "the bundler's output, such as dist/notes/browser")
    .option('--manifest <file>', 'the remote.manifest.json that you wrote')
    .option('--entry <file>', 'the module that exports "mount" or "routes", or a frame\'s page')
    .option('--out <folder>', 'where to write the remote')
    .option('--styles <files>', 'the global stylesheets (default: those of the page)', parseList)
    .addOption(serve.argParser(wholeNumberParser(0, 65_535)).conflicts('out'))
    .addOption(jsonOption())
    .action(pack);
}

/** Loads it late, so that the server does not carry the parsers. */
async function packerFor(options: PackOptions): Promise<(folder: string) => PackedRemote> {
  const { manifest, entry, styles } = options;
  if (manifest !== undefined && !statSync(manifest, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${manifest} is not a file. Give --manifest the one that you wrote.`);
  }
  const { readSourceManifest } = await import('../remote-build/public-api.ts');
  const source = manifest ? readSourceManifest(manifest) : manifestFromOptions(options);
  if (manifest === undefined || source.kind === 'frame') {
    if (styles)
      throw new CommandError('usage', "A frame's page links its own styles. Leave out --styles.");
    const { packFrame } = await import('./frame/pack-frame.ts');
    return (folder) => packFrame(folder, source, options);
  }
  if (entry === undefined) {
    throw new CommandError(
      'usage',
      'Give --entry, the module that exports "mount" or "routes". To take an app as it is, set "kind": "frame" in the manifest.',
    );
  }
  const { packRemote } = await import('./pack-remote.ts');
  return (folder) => packRemote(folder, { manifest, entry, styles });
}

async function pack(folder: string, options: PackOptions): Promise<void> {
  const { out, serve } = options;
  if (out === '' || (out ?? serve) === undefined) {
    throw new CommandError('usage', 'Give --out <folder>, or --serve <port>.');
  }
  if (out !== undefined) checkApart(folder, out);

  const packRemote = await packerFor(options);
  const remote = packRemote(folder);
  const { manifest, files, warnings } = remote;
  const { name, version } = manifest;
  const { bytes } = await checkBuild({
    origin: folder,
    manifest: async () => manifest,
    file: async (path) => files.get(path),
  });
  const result = { name, version, files: files.size, bytes, warnings };

  if (out === undefined) {
    const server = await serveRemote(() => packRemote(folder), serve ?? 0);
    const url = `http://localhost:${(server.address() as AddressInfo).port}`;
    printResult(options, { ...result, url }, `Serving ${name} at ${url}`);
  } else {
    writeRemote(out, remote);
    const size = `${files.size} files, ${megabytes(bytes)}`;
    printResult(options, { ...result, out }, `Packed ${name} ${version} into ${out}: ${size}.`);
  }
}
