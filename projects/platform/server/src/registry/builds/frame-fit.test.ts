import assert from 'node:assert/strict';
import { it } from 'node:test';
import { RegistryServer, sampleBuild, sampleFrame } from '../testing/public-api.ts';

const publicUrl = 'https://portal.acme.example';
const link = (name, url, open = 'frame') => ({
  name,
  title: name,
  url,
  open,
  requiredRoles: ['*'],
});

async function refusals(t, config) {
  const registry = await new RegistryServer({ publicUrl, config }).start(t);
  return async (build) => {
    const { status, body } = await registry.publish(build);
    return status === 200 ? 'published' : `${status} ${body.detail}`;
  };
}

it('refuses a frame that would have no origin, and says what to set', async (t) => {
  const publish = await refusals(t, { frames: { wiki: { origin: 'https://wiki.example' } } });
  assert.match(
    await publish(sampleFrame('notes', '1')),
    /^409 notes: .*"frameOrigin".*"frames.notes.origin"/,
  );
  assert.equal(await publish(sampleFrame('wiki', '1')), 'published');
});

it("refuses a frame that would have the portal's origin or another app's", async (t) => {
  const publish = await refusals(t, {
    frameOrigin: 'https://{name}.acme.example',
    frames: { wiki: { origin: 'https://docs.acme.example' } },
    links: [link('board', 'https://plans.acme.example/board')],
  });
  const frame = (name) => publish(sampleFrame(name, '1'));
  assert.match(
    await frame('portal'),
    /^409 .*the portal's host. Rename the app, or set "frames.portal.origin"/,
  );
  assert.match(
    await frame('docs'),
    /^409 .*https:\/\/docs.acme.example, which is the origin of "wiki"/,
  );
  assert.match(await frame('plans'), /^409 .*the origin of "board"/);
  assert.match(await frame('xn--a'), /^409 .*cannot be a host's/);
  assert.equal(await publish(sampleBuild('portal', '1')), 'published');
});

it("refuses a remote of any kind that has a framed link's name or path", async (t) => {
  const publish = await refusals(t, {
    frameOrigin: 'https://{name}.apps.example',
    links: [link('board', 'https://board.example'), link('mail', 'https://mail.example', 'tab')],
  });
  for (const build of [sampleFrame, sampleBuild]) {
    assert.match(
      await publish(build('board', '1', { basePath: 'plans' })),
      /^409 board: "name" is taken/,
    );
    assert.match(
      await publish(build('plans', '1', { basePath: 'board' })),
      /^409 plans: "basePath" is taken/,
    );
  }
  assert.equal(await publish(sampleFrame('mail', '1')), 'published');
});
