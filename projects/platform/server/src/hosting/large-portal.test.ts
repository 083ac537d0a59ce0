import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { shellConfigSchema } from '#contracts/shell-config';
import { RegistryServer } from '../registry/testing/registry-server.ts';
import { sampleBuild } from '../registry/testing/sample-build.ts';

const registry = await new RegistryServer().start();
const get = (path) => fetch(registry.server.url + path);
const configNamedAt = async (path) => /href="([^"]+)"/.exec(await (await get(path)).text())[1];

await writeFile(join(registry.appsFolder, 'shell/index.html'), '<link href="shell.config.json">');
for (let team = 1; team <= 8; team++) await registry.publish(sampleBuild(`team-${team}`, '1'));

it('names the config with summaries in its page from the ninth remote on', async () => {
  assert.equal(await configNamedAt('/team-2/a'), 'shell.config.json');
  await registry.publish(sampleBuild('team-9', '1'));
  assert.equal(await configNamedAt('/team-2/a'), 'shell.config.json?opened=team-2');
  assert.equal(await configNamedAt('/'), 'shell.config.json?opened=');
  assert.equal(await configNamedAt('/a%22%3E$&'), 'shell.config.json?opened=a');
});

it("gives hashes for the opened remote alone, and for that one's canary", async () => {
  for (const name of ['team-1', 'team-2'])
    await registry.publish(sampleBuild(name, '2'), { canary: { percent: 10 } });
  const { remotes } = await (await get('/shell.config.json?opened=team-2')).json();
  const builds = remotes.flatMap((remote) => [remote, remote.canary ?? []].flat());

  assert.deepEqual(
    builds.filter(({ manifest }) => manifest.files).map(({ url }) => url),
    ['/remotes/team-2/1/remote.manifest.json', '/remotes/team-2/2/remote.manifest.json'],
  );
  assert.equal(remotes[0].canary.percent, 10);
  assert.deepEqual(remotes[0].manifest.requiredRoles, ['editor']);
});

it('keeps every manifest whole at the plain address', async () => {
  const { remotes } = shellConfigSchema.parse(await (await get('/shell.config.json')).json());
  assert.ok(remotes.length >= 8 && remotes.every(({ manifest }) => manifest.files));
});
