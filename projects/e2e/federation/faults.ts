import { RemoteBuild } from '../support/remote-build.ts';
import type { Misbehaviour, StaticHost } from '../support/static-host.ts';

const misbehave = (kind: Misbehaviour, on: RegExp) => (host: StaticHost) =>
  (host.misbehaviour = { kind, on });
export const serve = (change: (build: RemoteBuild) => RemoteBuild) => (host: StaticHost) =>
  (host.files = change(new RemoteBuild('probe')).files);
export const plant = (marker: string) =>
  serve((build) => build.rebuild(`"${marker}"`, `"!${marker}"`));
const needs = (name: string, range: string) =>
  serve((build) => build.with({ shared: { ...build.manifest.shared, [name]: range } }));

/** The ways in which the `probe` remote can fail, and what its page must then say. */
export const FAULTS: [string, (host: StaticHost) => unknown, RegExp][] = [
  ['host is down', (host) => host.stop(), /could not be reached/],
  ['host hangs', misbehave('hangs', /./), /manifest.json did not answer within 8 seconds/],
  ['host answers 404', misbehave('answers 404', /./), /manifest.json answered with status 404/],
  ['host answers HTML', misbehave('answers HTML', /./), /This is a web page, not JSON/],
  ['scripts hang', misbehave('hangs', /\.js$/), /\.js did not answer within 8 seconds/],
  ['scripts answer 404', misbehave('answers 404', /\.js$/), /\.js answered with status 404/],
  ['scripts answer HTML', misbehave('answers HTML', /\.js$/), /\.js is a web page/],
  [
    'entry has a syntax error',
    serve((build) => build.rebuild('.deliver(', '.deliver((')),
    /SyntaxError/,
  ],
  [
    'chunk has a syntax error',
    serve((build) => build.rebuild('"at-load"', '"at-load"(')),
    /failed to run. It may have a syntax error/,
  ],
  ['code throws at load', plant('at-load'), /Planted fault !at-load/],
  ['screen throws as it is made', plant('in-constructor'), /Planted fault !in-constructor/],
  ['screen throws in its first render', plant('in-template'), /Planted fault !in-template/],
  [
    'entry lacks ./routes',
    serve((build) => build.rebuild('"./routes"', '"./other"')),
    /"\.\/routes" does not exist/,
  ],
  [
    'manifest needs another Angular major',
    needs('@angular/core', '^23.0.0'),
    /needs @angular\/core \^23.0.0, and this shell has 22\./,
  ],
  [
    'manifest needs another auth major',
    needs('@lemonmart/auth', '^2.0.0'),
    /needs @lemonmart\/auth \^2.0.0, and this shell has 1\./,
  ],
  [
    'code needs another auth major than its manifest admits',
    serve((build) => build.rebuild('"@lemonmart/auth",!1,[1,1,', '"@lemonmart/auth",!1,[1,2,')),
    /Unsatisfied version 1\..*shared singleton module @lemonmart\/auth/,
  ],
];
