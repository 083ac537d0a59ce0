import { unmetRanges } from '#contracts/manifest';
import { checkSharedRanges } from './shared-ranges';

it('judges shared ranges in the shell as the registry does', async () => {
  for (const range of ['^22.3.0', '^22.10.0', '^22.3.5', '^0.3.0', '^2.3.0', '~22.3.0', 'any']) {
    for (const version of ['22.3.4', '22.2.9', '22.10.0', '23.3.0', '0.4.0', '22.4.0-rc.1', '']) {
      const [needed, provided] = [{ a: range }, { [version ? 'a' : 'b']: version }];
      const said = await checkSharedRanges(needed, provided).catch((error) => error.message);
      expect(said).withContext(`${range} ${version}`).toBe(unmetRanges(needed, provided)[0]);
    }
  }
});
