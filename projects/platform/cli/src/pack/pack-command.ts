import { statSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Command, Option } from 'commander';
import type { SourceManifest } from '#contracts/manifest';
import { megabytes } from '#contracts/registry';
import { checkBuild } from '#server/registry';
import { Environment } from '../settings/environment.ts';
import { parseList, wholeNumberParser } from '../terminal/arguments.ts';
import { CommandError } from '../terminal/command-error.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { frameOptions, manifestFromOptions } from './frame/frame-options.ts';
import type { FrameOptions } from './frame/frame-options.ts';
import { serveFrame } from './frame/serve-frame.ts';
import { WatchedFolder } from './frame/watched-folder.ts';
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
    .argument('<folder>', "the build, such as dist/notes; with --serve, also a dev server's URL")
    .option('--manifest <file>', 'the remote.manifest.json that you wrote')
    .option('--entry <file>', 'the module that exports "mount" or "routes", or a frame\'s page')
    .option('--out <folder>', 'where to write the remote')
    .option('--styles <files>', 'the global stylesheets (default: those of the page)', parseList)
    .addOption(serve.argParser(wholeNumberParser(0, 65_535)).conflicts('out'))
    .addOption(jsonOption())
    .action(pack);
}

async function pack(folder: string, options: PackOptions): Promise<void> {
  const { out, serve: port = 0 } = options;
  if (out === '' || (out ?? options.serve) === undefined) {
    throw new CommandError('usage', 'Give --out <folder>, or --serve <port>.');
  }
  const readSource = await sourceReaderFor(options);
  if (/^https?:\/\//i.test(folder)) return serveDevServer(folder, readSource, options);
  if (out !== undefined) checkApart(folder, out);

  const packRemote = await packerFor(folder, readSource, options);
  const remote = packRemote();
  const { manifest, files, warnings } = remote;
  const { name, version } = manifest;
  const { bytes } = await checkBuild({
    origin: folder,
    manifest: async () => manifest,
    file: async (path) => files.get(path),
  });
  const result = { name, version, files: files.size, bytes, warnings };

  if (out !== undefined) {
    writeRemote(out, remote);
    const size = `${files.size} files, ${megabytes(bytes)}`;
    printResult(options, { ...result, out }, `Packed ${name} ${version} into ${out}: ${size}.`);
  } else if (manifest.kind === 'frame') {
    const portal = namedPortal();
    const app = new WatchedFolder(folder, packRemote, portal);
    printServing(await serveFrame(app, port, portal), result, options);
  } else {
    printServing(await serveRemote(packRemote, port), result, options);
  }
}

async function sourceReaderFor(options: PackOptions): Promise<() => SourceManifest> {
  const { manifest } = options;
  if (manifest === undefined) return () => manifestFromOptions(options);
  if (!statSync(manifest, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${manifest} is not a file. Give --manifest the one that you wrote.`);
  }
  const { readSourceManifest } = await import('../remote-build/public-api.ts');
  return () => readSourceManifest(manifest);
}

/** Each is loaded late, so that the server does not carry the parsers. */
async function packerFor(
  folder: string,
  readSource: () => SourceManifest,
  { manifest, entry, styles }: PackOptions,
): Promise<() => PackedRemote> {
  if (readSource().kind === 'frame' || manifest === undefined) {
    if (styles) {
      throw new CommandError('usage', "A frame's page links its own styles. Leave out --styles.");
    }
    const { packFrame } = await import('./frame/pack-frame.ts');
    return () => packFrame(folder, readSource(), { manifest, entry });
  }
  if (entry === undefined) {
    throw new CommandError(
      'usage',
      'Give --entry, the module that exports "mount" or "routes". To take an app as it is, set "kind": "frame" in the manifest.',
    );
  }
  const { packRemote } = await import('./pack-remote.ts');
  return () => packRemote(folder, { manifest, entry, styles });
}

async function serveDevServer(
  address: string,
  readSource: () => SourceManifest,
  options: PackOptions,
): Promise<void> {
  if (options.serve === undefined || readSource().kind !== 'frame') {
    throw new CommandError(
      'usage',
      "A dev server's URL is for a frame, with --serve. Otherwise, name the build's folder.",
    );
  }
  const { DevServer } = await import('./frame/dev-server.ts');
  const portal = namedPortal();
  const app = new DevServer(address, readSource, portal);
  const { name, version } = await app.manifest();
  printServing(await serveFrame(app, options.serve, portal), { name, version }, options);
}

function namedPortal(): string | undefined {
  const address = new Environment(process.env).text('LEMONMART_URL');
  if (address === undefined) return undefined;
  const { origin = '' } = URL.parse(address) ?? {};
  if (origin.startsWith('http')) return origin;
  throw new CommandError(
    'usage',
    'LEMONMART_URL must be a URL such as https://portal.example.com.',
  );
}

function printServing(
  server: Server,
  result: { name: string; version: string },
  options: JsonOption,
): void {
  const url = `http://localhost:${(server.address() as AddressInfo).port}`;
  printResult(options, { ...result, url }, `Serving ${result.name} at ${url}`);
}
