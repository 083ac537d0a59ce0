import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frameAddressOf, portalPathOf, withScriptFirst } from './public-api.ts';

const ORIGIN = 'https://notes.acme-apps.net';

for (const [home, address, path] of [
  ['/', '/', ''],
  ['/', '/?a#/b', '?a#/b'],
  ['/', '/a//b/?flag&q=a+b%20c#x', '/a//b/?flag&q=a+b%20c#x'],
  ['/', '/~/a', '/~/~/a'],
  ['/docs/', '/docs/', ''],
  ['/docs/', '/docs/intro', '/intro'],
  ['/docs/', '/docs', '/~/docs'],
  ['/docs/', '/', '/~/'],
  ['/wiki/start.php', '/wiki/start.php?page=2', '?page=2'],
  ['/wiki/start.php', '/wiki/', '/'],
] as const) {
  test(`an app that starts at ${home} has ${address} at "${path}" in the portal, and back`, () => {
    const start = new URL(home, ORIGIN);
    assert.equal(portalPathOf(new URL(ORIGIN + address), start), path);
    assert.equal(frameAddressOf(path, start).href, ORIGIN + address);
  });
}

test("a link's own query and fragment hold for its start page only", () => {
  const home = new URL('/board?team=1#today', ORIGIN);
  assert.equal(frameAddressOf('', home).href, home.href);
  assert.equal(frameAddressOf('/cards', home).href, `${ORIGIN}/cards`);
});

test("no address of the portal leads a frame off the app's origin", () => {
  for (const path of ['//other.example', '/\\other.example', '/~//other.example', '/../..']) {
    assert.equal(frameAddressOf(path, new URL(ORIGIN)).origin, ORIGIN, path);
  }
});

test('the bridge goes after the doctype, and before anything that could run', () => {
  for (const marked of [
    '<!DOCTYPE html>\n<html data-a="x>y"><head>|<script></script>',
    '<!-- <head> --><!doctype html>|<header>',
    '\xEF\xBB\xBF<?xml version="1.0"?><html>|<body>',
    '|<script></script><head>',
    '|',
  ]) {
    assert.equal(withScriptFirst(marked.replace('|', ''), '$&'), marked.replace('|', '$$&'));
  }
});
