import { TestBed } from '@angular/core/testing';
import { summaryOf } from '#contracts/manifest';
import { CHECKED_HEADER, SUMMARIES_KEY } from '#contracts/shell-config';
import { ReleaseWatcher } from '../remotes/release-watcher';
import { RemoteDirectory } from '../remotes/remote-directory';
import { manifestOf } from '../testing/manifest-of';
import { inline, openShell } from '../testing/open-shell';
import { loadShellConfig } from './load-shell-config';

const auth = { provider: 'oidc', issuer: '/oidc', clientId: 'x' };
const FROM_SERVER = { headers: { [CHECKED_HEADER]: 'true' } };

const serve = (config: object, init?: ResponseInit) =>
  spyOn(window, 'fetch').and.callFake(async () => Response.json(config, init));

/** A tab that was opened with no remotes, and has since looked for releases. */
async function tabAfterCheck() {
  const shell = await openShell('/no-access', {
    auth: { roles: ['packer'] },
    remotes: [],
    modules: { depot: { routes: [{ path: '', children: [] }] } },
  });
  await TestBed.inject(ReleaseWatcher).check();
  return shell;
}

describe('the config', () => {
  it('is refused for a mistyped key when it is hand-written', async () => {
    serve({ auth, remoteOrigin: [] });
    await expectAsync(loadShellConfig()).toBeRejectedWithError(
      /unknown key "remoteOrigin". Did you mean "remoteOrigins"\?/,
    );
  });

  it('keeps an open tab in step with a newer server, whatever keys that has added', async () => {
    const manifest = { ...manifestOf('depot'), newer: 1 };
    const remotes = [{ ...inline(manifest), newer: 1 }];
    serve({ auth: { ...auth, newer: 1 }, remotes, newer: 1 }, FROM_SERVER);
    await tabAfterCheck();

    expect(TestBed.inject(RemoteDirectory).at('depot')).toBeDefined();
    expect(TestBed.inject(RemoteDirectory).unusable()).toEqual([]);
  });

  it('keeps an open tab in step with a static host whose config has a newer key', async () => {
    serve({ auth: { ...auth, newer: 1 }, remotes: [inline(manifestOf('depot'))], newer: 1 });
    await tabAfterCheck();

    expect(TestBed.inject(RemoteDirectory).at('depot')).toBeDefined();
  });

  it('may hold a summary, whose manifest is fetched when the remote is opened', async () => {
    const { url, manifest } = inline(manifestOf('depot'));
    const remotes = [{ url, manifest: summaryOf(manifest) }];
    // With no header, as from behind a proxy that drops it.
    const fetch = serve({ auth, remotes, [SUMMARIES_KEY]: true });
    const { router, fetchFiles } = await tabAfterCheck();
    expect(fetch).toHaveBeenCalledTimes(1);

    fetch.and.callFake(async () => Response.json(manifest));
    await router.navigateByUrl('/depot');
    expect(router.url).toBe('/depot');
    expect(fetch.calls.mostRecent().args[0]).toEqual(new URL(url, document.baseURI));
    expect(fetchFiles.calls.mostRecent().args[0]).toEqual(manifest);
  });
});
