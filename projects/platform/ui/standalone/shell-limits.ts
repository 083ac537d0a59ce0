// What the shell does not allow a remote, so that its author finds out while it runs alone.
import { HTTP_INTERCEPTORS, provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
import { provideAppInitializer, provideEnvironmentInitializer, Provider } from '@angular/core';
import { ɵflattenProviders, ɵtokenOf, ɵunsupported } from '@lemonmart/ui/host';
import { StandaloneOptions } from './standalone-options';

/** The parts of the shell's policy that do not depend on where the API and the remotes are. */
export function policyFor(nonce: string, added: StandaloneOptions['csp'] = {}): string {
  const own: Record<string, string[]> = {
    'script-src': ["'self'"],
    'style-src': ["'self'", `'nonce-${nonce}'`],
    'font-src': ["'self'", 'data:'],
    'media-src': ["'self'"],
    'frame-src': [],
    'object-src': [],
  };
  const fallback = (name: string): string[] | undefined =>
    own[name === 'worker-src' ? 'script-src' : name.replace(/-(elem|attr)$/, '')];
  return Object.keys({ ...own, ...added })
    .flatMap((name) => {
      const base = fallback(name);
      if (!base) return [];
      const sources = [...base, ...(added[name] ?? [])];
      // Browsers ignore 'unsafe-inline' beside a nonce.
      const kept = sources.filter(
        (one) => !(one.startsWith("'nonce-") && sources.includes("'unsafe-inline'")),
      );
      return `${name} ${kept.join(' ') || "'none'"}`;
    })
    .join('; ');
}

/** A sentence for each of `runAlone`'s providers that stands in for nothing the shell will have. */
export function missingInShell(
  given: NonNullable<StandaloneOptions['providers']>,
  inShell: readonly Provider[],
): string[] {
  // Ways to set up a fake back end.
  const setUp = ɵflattenProviders([
    provideHttpClient(withInterceptorsFromDi()),
    provideAppInitializer(() => undefined),
    provideEnvironmentInitializer(() => undefined),
  ]);
  const known = [...[...inShell, ...setUp].map(ɵtokenOf), HTTP_INTERCEPTORS];
  const tokens = [...new Set(ɵflattenProviders(given).map(ɵtokenOf))];
  const refusal = ɵflattenProviders(given).map(ɵunsupported).find(Boolean);
  if (refusal) return [refusal];
  const names = tokens
    .filter((token) => !known.includes(token) && !hasDefault(token))
    .map((token) => (typeof token === 'function' ? token.name : String(token)));
  return names.length === 0
    ? []
    : [
        `Only runAlone provides ${names.join(', ')}. The shell will not: what the remote needs goes in the providers of its top route.`,
      ];
}

function hasDefault(token: unknown): boolean {
  return Boolean((token as { ɵprov?: { providedIn?: unknown } }).ɵprov?.providedIn);
}

/** Warns of each image or data file that is asked for by a relative URL, and not by `assetUrl`. */
export function watchRelativeAssets(assetUrls: ReadonlySet<string>): void {
  const isFile = /\.(avif|gif|jpe?g|json|png|svg|webp)$/;
  new PerformanceObserver((list) => {
    for (const { name, initiatorType } of list.getEntries() as PerformanceResourceTiming[]) {
      const { origin, pathname } = new URL(name);
      const byCode =
        ['img', 'fetch', 'xmlhttprequest'].includes(initiatorType) &&
        !pathname.includes('hot-update');
      if (!byCode || origin !== location.origin || !isFile.test(pathname)) continue;
      if ([...assetUrls].some((url) => name.startsWith(url))) continue;
      console.warn(
        `In the shell, ${pathname} would be asked of the shell's host. If it is the remote's own file, use inject(REMOTE_CONTEXT).assetUrl().`,
      );
    }
  }).observe({ type: 'resource' });
}
