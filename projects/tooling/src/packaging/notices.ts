import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_PROJECTS } from '../workspace/projects.ts';
import { WORKSPACE } from '../workspace/tools.ts';
import { packageIn } from './package-json.ts';

const INTRODUCTION = `The browser bundles in this package may hold code and fonts from the packages below.
The server's dependencies are installed by npm, each with its own license.`;

/** Their code reaches the bundles with no import of ours. */
const BUILD_RUNTIMES = ['webpack'];

/**
 * The notice of every package that the browser code imports, and of all that those depend on. That
 * errs towards too many, and needs no help from the bundler.
 */
export function thirdPartyNotices(): string {
  const folders = new Set(importedPackages().map((name) => `node_modules/${name}`));
  // The loop also visits what it adds.
  for (const folder of folders) {
    const { dependencies, peerDependencies, peerDependenciesMeta = {} } = packageIn(folder);
    const needed = Object.keys({ ...dependencies, ...peerDependencies });
    for (const name of needed.filter((one) => !peerDependenciesMeta[one]?.optional)) {
      const nested = `${folder}/node_modules/${name}`;
      folders.add(existsSync(join(WORKSPACE, nested)) ? nested : `node_modules/${name}`);
    }
  }
  const runtimes = BUILD_RUNTIMES.map((name) => `node_modules/${name}`);
  return noticesOf([...folders, ...runtimes], INTRODUCTION);
}

/** @param folders Those of installed packages, relative to the workspace. */
export function noticesOf(folders: readonly string[], introduction: string): string {
  const notices = [...new Set(folders.map(noticeOf))].sort();
  return `Third-party notices\n\n${[introduction, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

/** The dependencies that a script or a stylesheet of the browser's projects names. */
function importedPackages(): string[] {
  const sources = globSync('projects/**/*.{ts,scss,css}', {
    cwd: WORKSPACE,
    exclude: [...NODE_PROJECTS, 'projects/*.ts', '**/*.{spec,test}.ts', '**/testing', '**/api'],
  });
  const text = sources.map((file) => readFileSync(join(WORKSPACE, file), 'utf8')).join('\n');
  const named = text.matchAll(
    /(?:from '|import\(?\s*'|@use '|node_modules\/)((?:@[\w.-]+\/)?[\w.-]+)/g,
  );
  const { dependencies, devDependencies } = packageIn('.');
  const known = { ...dependencies, ...devDependencies };
  return [...named].map(([, name = '']) => name).filter((name) => Object.hasOwn(known, name));
}

function noticeOf(path: string): string {
  const folder = join(WORKSPACE, path);
  const { name, version, license } = packageIn(path);
  if (license === undefined) throw new Error(`${name} is bundled, and states no license.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const text = texts.join('\n\n') || `https://spdx.org/licenses/${license}.html`;
  return `${name} ${version} (${license})\n\n${text}`;
}
