import { devManifestUrl } from './remote-overrides';

describe('devManifestUrl', () => {
  for (const typed of [
    'localhost:4213',
    ' http://localhost:4213/ ',
    'HTTP://LOCALHOST:4213',
    'http://localhost:4213/remote.manifest.json',
  ]) {
    it(`finds the manifest from "${typed}"`, () => {
      expect(devManifestUrl(typed)).toBe('http://localhost:4213/remote.manifest.json');
    });
  }

  for (const typed of [
    '',
    'example.com',
    'http://localhost.example.com',
    'http://localhost@example.com',
    'ftp://localhost',
  ]) {
    it(`refuses "${typed}"`, () => {
      expect(devManifestUrl(typed)).toBeUndefined();
    });
  }
});
