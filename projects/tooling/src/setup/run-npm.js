import { spawnSync } from 'node:child_process';

/**
 * Runs npm, and throws when it fails.
 * @param {string[]} args
 * @param {string} cwd
 * @param {string} [node] By default the Node that npm runs on, which no install can remove.
 */
export function runNpm(args, cwd, node = process.env['npm_node_execpath'] ?? process.execPath) {
  // By its script where that is known, as Windows cannot spawn npm.cmd without a shell.
  const npm = process.env['npm_execpath'];
  // An outer `npm pack --dry-run --json` hands its flags down through the environment.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_json: 'false' };
  // Standard output is left to the script's own result, such as the name of a tarball.
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { cwd, env, stdio: ['ignore', 2, 2] };
  const { status } = npm?.endsWith('npm-cli.js')
    ? spawnSync(node, [npm, ...args], options)
    : spawnSync(`npm ${args.join(' ')}`, { ...options, shell: true });
  if (status !== 0) throw new Error(`"npm ${args.join(' ')}" failed. Its output above says why.`);
}
