import { configOf, faultSuites, playwrightSuite } from './suites.ts';
import type { Suite } from './suites.ts';
import { testWithoutStore } from './without-store.ts';

/** Every suite that `npm test` leaves out. */
export function slowSuites(): Suite[] {
  const stories = (name: string, ...programs: string[]): Suite => ({
    ...playwrightSuite(name, configOf(name)),
    programs,
  });
  return [
    // First, as it waits for the builds, which would compete with the faults' servers.
    stories('server-tokens'),
    ...faultSuites(),
    { name: 'platform', programs: ['git'], run: testWithoutStore },
    stories('tutorial'),
    stories('install', 'git'),
    stories('frameworks'),
    stories('interop', 'apt-get', 'dpkg'),
    stories(
      'browsers',
      'firefox-esr',
      'WebKitWebDriver',
      'xvfb-run',
      'xauth',
      'dbus-run-session',
      'nginx',
    ),
  ];
}
