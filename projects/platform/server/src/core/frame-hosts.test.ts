import assert from 'node:assert/strict';
import { it } from 'node:test';
import { frameConfigOf } from './frame-config.ts';
import { frameHostFinder } from './frame-hosts.ts';

it('gives frames an origin by default only on this machine', () => {
  for (const [publicUrl, frameOrigin] of [
    ['http://localhost:4200', 'http://{name}.localhost:4200'],
    ['http://127.0.0.1:81', 'http://{name}.localhost:81'],
    ['https://portal.localhost', 'https://{name}.localhost'],
    ['https://localhost.example', undefined],
  ]) {
    assert.equal(frameConfigOf({ publicUrl, shell: {} }).frameOrigin, frameOrigin);
  }
});

it("tells a frame's host from the portal's, however it is written", () => {
  const hostOf = frameHostFinder({
    publicUrl: 'https://portal.acme.example',
    shell: {
      frameOrigin: 'https://{name}.Acme.example/',
      frames: {
        wiki: { origin: 'https://docs.acme.example' },
        board: { origin: 'https://portal.acme.example:8443' },
      },
    },
  });
  for (const [host, found] of [
    ['portal.acme.example', undefined],
    ['PORTAL.acme.example.:443', undefined],
    ['portal.acme.example:4200', undefined],
    ['127.0.0.1:4200', undefined],
    ['notacme.example', undefined],
    [undefined, undefined],
    ['portal.acme.example:8443', { name: 'board' }],
    ['notes.acme.example', { name: 'notes' }],
    ['Notes.acme.example.:4200', { name: 'notes' }],
    ['docs.acme.example:443', { name: 'wiki' }],
    ['wiki.acme.example', {}],
    ['a.notes.acme.example', {}],
  ]) {
    assert.deepEqual(hostOf(host), found, host);
  }
});
