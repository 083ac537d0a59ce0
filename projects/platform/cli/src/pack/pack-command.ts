import { statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { Command, Option } from 'commander';
import { megabytes } from '#contracts/registry';
import { checkBuild } from '#server/registry';
import { parseList, wholeNumberParser } from '../terminal/arguments.ts';
import { CommandError } from '../terminal/command-error.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { checkApart, writeRemote } from './output-folder.ts';
import type { PackInput } from './pack-remote.ts';
import { serveRemote } from './serve-remote.ts';

interface PackOptions extends PackInput, JsonOption {
  readonly out?: string;
  readonly serve?: number;
}

export function packCommand(): Command {
  const serve = new Option('--serve <port>', "write nothing, and serve it for a shell's override");
  return new Command('pack')
    .description("turn any bundler's ES modules into a remote")
    .argument('<folder>', "the bundler's output, such as dist/notes/browser")
    .requiredOption('--manifest <file>', 'the remote.manifest.json that you wrote')
    .requiredOption('--entry <file>', 'the module in the folder that exports "mount" or "routes"')
    .option('--out <folder>', 'where to write the remote')
    .option('--styles <files>', 'the global stylesheets (default: those of the page)', parseList)
    .addOption(serve.argParser(wholeNumberParser(0, 65_535)).conflicts('out'))
    .addOption(jsonOption())
    .action(pack);
}

async function pack(folder: string, options: PackOptions): Promise<void> {
  const { out, serve } = options;
  if (out === '' || (out ?? serve) === undefined) {
    throw new CommandError('usage', 'Give --out <folder>, or --serve <port>.');
  }
  if (!statSync(options.manifest, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${options.manifest} is not a file. Give --manifest the one that you wrote.`);
  }
  if (out !== undefined) checkApart(folder, out);

  // Loaded late, so that the server does not carry the parsers.
  const { packRemote } = await import('./pack-remote.ts');
  const remote = packRemote(folder, options);
  const { manifest, files, warnings } = remote;
  const { name, version } = manifest;
  const { bytes } = await checkBuild({
    origin: folder,
    manifest: async () => manifest,
    file: async (path) => files.get(path),
  });
  const result = { name, version, files: files.size, bytes, warnings };

  if (out === undefined) {
    const server = await serveRemote(() => packRemote(folder, options), serve ?? 0);
    const url = `http://localhost:${(server.address() as AddressInfo).port}`;
    printResult(options, { ...result, url }, `Serving ${name} at ${url}`);
  } else {
    writeRemote(out, remote);
    const size = `${files.size} files, ${megabytes(bytes)}`;
    printResult(options, { ...result, out }, `Packed ${name} ${version} into ${out}: ${size}.`);
  }
}
