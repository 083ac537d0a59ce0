import { CSP_NONCE, inject, Service } from '@angular/core';
import { ɵnonceNewStyles } from '@lemonmart/ui/host';
import type { Manifest } from '#contracts/manifest';
import { headStart } from '../../config/head-start';
import { inTime } from '../failures';
import { checkSharedRanges } from './shared-ranges';

interface SharedPackage {
  get(): (() => object) | Promise<() => object>;
}

type ShareScope = Record<string, Record<string, SharedPackage>>;

interface Container {
  init(scope: ShareScope): unknown;
  get(module: string): Promise<() => unknown>;
}

declare const __webpack_init_sharing__: (scope: 'default') => unknown;
declare const __webpack_share_scopes__: { default: ShareScope };

/** What a remote's module may export. None of it is checked yet. */
interface Exports {
  readonly routes?: unknown;
  readonly mount?: unknown;
  readonly widgets?: Record<string, never>;
}

/** Gives a remote one of the shell's shared packages, or something in its place. */
export type Share = (name: string, exports: object) => object;

/** Runs the scripts of a remote that lives in the shell's page. */
@Service()
export class Federation {
  readonly #nonce = inject(CSP_NONCE);
  /** Scripts that were asked for, and have failed or not yet arrived. */
  readonly #unanswered = new Set<string>();

  /**
   * Runs the entry file and resolves to a module that it exposes. Each call starts afresh.
   * @param share Without it, the remote is offered no package.
   */
  async importModule(
    manifest: Manifest,
    manifestUrl: URL,
    exposed: string,
    share?: Share,
  ): Promise<Exports> {
    await __webpack_init_sharing__('default');
    const packages = Object.entries(__webpack_share_scopes__.default);
    const provided = packages.map(([name, versions]) => [name, Object.keys(versions).join()]);
    await checkSharedRanges(
      manifest.shared,
      Object.fromEntries(provided) as Record<string, string>,
    );

    ɵnonceNewStyles(this.#nonce);
    // A new container would adopt the chunks that an earlier attempt left here.
    Reflect.deleteProperty(globalThis, `lemonmartChunks:${manifest.name}`);
    // A production shell never defines this flag, and a remote from a dev server reads it.
    if (!('ngDevMode' in globalThis)) Object.assign(globalThis, { ngDevMode: false });

    const run = async (): Promise<unknown> => {
      const container = await runEntry(new URL(manifest.entry, manifestUrl), (script) =>
        this.#prepare(script, manifest, manifestUrl),
      );
      await container.init(share ? await scopeFor(share) : {});
      return (await container.get(exposed))();
    };
    return (await inTime(run(), 'It did not start')) ?? {};
  }

  /** Only a file that the manifest lists is loaded, and only with the hash that it lists. */
  #prepare(script: HTMLScriptElement, { files }: Manifest, manifestUrl: URL): void {
    const { src } = script;
    const listed = Object.entries(files).find(([file]) => new URL(file, manifestUrl).href === src);
    if (!listed) throw new Error(`${src} is not in the manifest, so it was not loaded.`);
    script.integrity = listed[1];
    script.crossOrigin = 'anonymous';
    // At the same address, the browser would reuse the bad answer or wait for the request that hung.
    const hasFailed = this.#unanswered.has(src) || headStart.preloads.get(src)?.isLoaded === false;
    if (hasFailed) script.src = `${src}?retry=${Date.now()}`;
    else script.addEventListener('load', () => this.#unanswered.delete(src));
    this.#unanswered.add(src);
  }
}

/** A copy, so that a remote cannot offer its own version of a package to the others. */
async function scopeFor(share: Share): Promise<ShareScope> {
  const scope: ShareScope = {};
  for (const [name, versions] of Object.entries(__webpack_share_scopes__.default)) {
    for (const [version, shared] of Object.entries(versions)) {
      const exports = share(name, (await shared.get())());
      (scope[name] ??= {})[version] = { ...shared, get: () => () => exports };
    }
  }
  return scope;
}

function runEntry(url: URL, prepare: (script: HTMLScriptElement) => void): Promise<Container> {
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
