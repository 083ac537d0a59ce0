import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCRIPT } from './bundle-folder.ts';
import type { Bundle } from './bundle-folder.ts';

export const LOCALE_DATA = /@angular\/common\/locales(\/[\w-]+)+/;

/**
 * Adds the files of locale data that a bundle names. Angular's builder leaves them out along with
 * `@angular/common`, and the shell does not have them.
 */
export function withLocaleData(bundle: Bundle, workspace: string): Bundle {
  const added = [...bundle.files]
    .filter(([path]) => SCRIPT.test(path))
    .flatMap(([, code]) => String(code).match(new RegExp(LOCALE_DATA, 'g')) ?? [])
    .map((name) => ({ path: `${name}.js`, file: join(workspace, 'node_modules', `${name}.js`) }))
    .filter(({ file }) => existsSync(file))
    .map(({ path, file }) => [path, readFileSync(file)] as const);
  return { ...bundle, files: new Map([...bundle.files, ...added]) };
}
