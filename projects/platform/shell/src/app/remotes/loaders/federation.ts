// The only file of the shell that knows of webpack.
import { Service } from '@angular/core';
import type { Manifest } from '#contracts/manifest';
import { coreForRemotes } from './routes/remote-injector';

interface SharedPackage {
  get(): (() => object) | Promise<() => object>;
}

type ShareScope = Record<string, Record<string, SharedPackage>>;

interface Container {
  init(scope: ShareScope): unknown;
  get(module: string): Promise<() => unknown>;
}

/** Gives a script element its hash, before the browser fetches it. */
export type PrepareScript = (script: HTMLScriptElement) => void;

declare const __webpack_init_sharing__: (scope: 'default') => unknown;
declare const __webpack_share_scopes__: { default: ShareScope };

const CHUNK_FAULTS: Readonly<Record<string, string>> = {
  timeout: 'did not answer in time',
  missing: 'arrived but failed to run. It may have a syntax error',
};

/** Runs a remote's code with the shell's shared packages. */
@Service()
export class FederationLoader {
  /** The version of each package that the shell shares. */
  async sharedVersions(): Promise<Record<string, string>> {
    const packages = Object.entries(await shareScope());
    return Object.fromEntries(
      packages.map(([name, versions]) => [name, Object.keys(versions).join()]),
    );
  }

  /** Runs the entry file and resolves to the module that it exposes. Each call starts afresh. */
  async importModule(
    { name, kind }: Manifest,
    entry: URL,
    prepare: PrepareScript,
  ): Promise<unknown> {
    // A new container would adopt the chunks that an earlier attempt left here.
    Reflect.deleteProperty(globalThis, `lemonmartChunks:${name}`);
    // A production shell never defines this flag, and a remote from a dev server reads it.
    if (!('ngDevMode' in globalThis)) Object.assign(globalThis, { ngDevMode: false });

    const container = await runEntry(entry, prepare);
    await container.init(kind === 'app' ? {} : await scopeForRemote());
    return (await container.get(kind === 'app' ? './mount' : './routes'))();
  }

  /** What went wrong with a lazy chunk, if the error is about one. */
  describeChunkError(error: unknown): string | undefined {
    if (!(error instanceof Error) || error.name !== 'ChunkLoadError') return undefined;
    const { request = '', type = '' } = error as { request?: string; type?: string };
    const url = request.replace(/\?.*/, '');
    const what =
      CHUNK_FAULTS[type] ?? 'did not arrive, or does not have the hash that the manifest lists';
    return `${url} ${what}.`;
  }
}

async function shareScope(): Promise<ShareScope> {
  await __webpack_init_sharing__('default');
  return __webpack_share_scopes__.default;
}

/** A copy, so that a remote cannot offer its own version of a package to the others. */
async function scopeForRemote(): Promise<ShareScope> {
  const packages = Object.entries(await shareScope());
  const scope = Object.fromEntries(packages.map(([name, versions]) => [name, { ...versions }]));
  const versions = scope['@angular/core'] ?? {};
  for (const [version, shared] of Object.entries(versions)) {
    const core = coreForRemotes((await shared.get())());
    versions[version] = { ...shared, get: () => () => core };
  }
  return scope;
}

function runEntry(url: URL, prepare: PrepareScript): Promise<Container> {
  const script = document.createElement('script');
  const finished = new AbortController();
  return new Promise<Container>((deliver, reject) => {
    const fail = (what: string, options?: ErrorOptions): void =>
      reject(new Error(`${url.href} ${what}`, options));
    const { signal } = finished;
    // A script that throws or does not parse still fires "load". Only the window hears why.
    window.addEventListener(
      'error',
      ({ filename, message, error }) => {
        if (filename === script.src) fail(`failed to run: ${message}`, { cause: error });
      },
      { signal },
    );
    script.addEventListener('load', () => fail('is not the entry of a remote.'), { signal });
    script.addEventListener('error', () => fail('was refused by the browser.'), { signal });
    Object.assign(script, { deliver, prepare, src: url.href });
    prepare(script);
    document.head.append(script);
  }).finally(() => {
    finished.abort();
    script.remove();
  });
}
