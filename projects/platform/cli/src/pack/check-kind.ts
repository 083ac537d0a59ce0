import type { SourceManifest } from '#contracts/manifest';
import { NO_ZONE_JS } from '../remote-build/public-api.ts';
import type { ParsedModule } from './syntax.ts';

const OWN_COPY =
  'List the shell\'s packages in "externalDependencies", or make it an "app" remote.';

/** What a `routes` remote cannot hold, by a string that survives minification. */
const NOT_IN_ROUTES = [
  [/["'`]Already loaded patch: |["'`]forceDuplicateZoneCheck["'`]/, `holds zone.js. ${NO_ZONE_JS}`],
  [/["'`]ng-version["'`]/, `holds a copy of Angular. ${OWN_COPY}`],
  [/["'`]AUTH_BACKEND["'`]/, `holds a copy of @lemonmart/auth. ${OWN_COPY}`],
  [/["'`]REMOTE_CONTEXT["'`]/, `holds a copy of @lemonmart/ui/host. ${OWN_COPY}`],
] as const;

/** A sentence for each reason why these modules are not the kind of remote that the manifest says. */
export function kindFaults(
  { kind, widgets = [] }: SourceManifest,
  entry: { readonly path: string; readonly exports: readonly string[] },
  modules: readonly ParsedModule[],
): string[] {
  const needed = kind === 'app' ? 'mount' : 'routes';
  if (!entry.exports.includes(needed)) {
    return [`${entry.path} does not export "${needed}". ${adviceOn(entry.exports)}`];
  }
  if (widgets.length > 0 && !entry.exports.includes('widgets')) {
    return [`The manifest offers widgets, and ${entry.path} does not export "widgets".`];
  }
  if (kind === 'app') return [];
  return NOT_IN_ROUTES.flatMap(([mark, fault]) =>
    modules.filter(({ code }) => mark.test(code)).map(({ path }) => `${path} ${fault}`),
  );
}

function adviceOn(exports: readonly string[]): string {
  if (exports.includes('mount')) return 'It exports "mount": add "kind": "app" to the manifest.';
  if (exports.includes('routes')) return 'It exports "routes": take "kind" out of the manifest.';
  if (exports.length > 0) return `It exports ${exports.slice(0, 10).join(', ')}.`;
  return 'It exports nothing. Build it as an ES module that keeps its exports: in Vite, set "preserveEntrySignatures" to "exports-only".';
}
