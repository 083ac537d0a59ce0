// npm runs "prepare" after every install in a checkout, where a build of minutes is not wanted. It
// is also the only script that npm runs before it packs a git dependency, which must be built.
import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';

const inside = (/** @type {string} */ folder) => join(realpathSync(folder), sep);
const isCheckout = inside(process.env['INIT_CWD'] ?? '.').startsWith(inside('.'));

if (!isCheckout) {
  process.argv.splice(2, Infinity, 'package');
  await import('./main.js');
}
