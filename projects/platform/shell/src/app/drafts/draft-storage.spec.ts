import { HttpTestingController } from '@angular/common/http/testing';
import { Drafts } from '@lemonmart/ui';
import { ɵSIGN_OUT_CHECKS } from '@lemonmart/ui/host';
import { TestBrowser } from '../auth/testing/test-browser';
import { type TestTab, until } from '../auth/testing/test-tab';
import { DraftStorage } from './draft-storage';

const DAY_MS = 86_400_000;
const PROFILE = { dateOfBirth: '1987-06-05' };

describe('drafts in the shell', () => {
  const browser = new TestBrowser();
  const names = () => Object.keys(localStorage).filter((key) => key.startsWith('lemonmart.draft'));
  const isInClear = () => names().some((name) => localStorage.getItem(name)!.includes('1987-06'));
  let listen: jasmine.Spy;
  let server: ReturnType<typeof setInterval> | undefined;
  let isDown: boolean;
  let asked: number;

  beforeEach(() => {
    browser.settings = { draftKeyUrl: '/api/key' };
    listen = spyOn(window, 'addEventListener');
    isDown = false;
    asked = 0;
  });
  afterEach(() => {
    clearInterval(server);
    names().forEach((name) => localStorage.removeItem(name));
  });

  /** Answers as the server does: a key follows from whose it is, and from its deposit. */
  function serveKeys(tab: TestTab) {
    const keyOf = (...parts: string[]) => btoa(parts.join().padEnd(32));
    const api = tab.get(HttpTestingController);
    clearInterval(server);
    server = setInterval(() => {
      for (const call of api.match(() => true)) {
        asked++;
        const { subject } = browser.servers;
        const { body, params } = call.request;
        if (isDown) call.error(new ProgressEvent('error'));
        else if (body) call.flush({ key: keyOf(body.subject, 'one'), deposit: 'one' });
        else call.flush({ key: keyOf(subject, params.get('deposit') ?? ''), subject });
      }
    });
  }

  let open: TestTab | undefined;
  /** A new page, with nothing in memory, for this user. */
  async function load(subject = 'first') {
    open?.close();
    localStorage.removeItem(`${browser.namespace}:session`);
    browser.servers.subject = subject;
    const tab = (open = await browser.signedInTab());
    serveKeys(tab);
    await tab.get(DraftStorage).whenReadable();
    return tab;
  }

  async function saveDraft() {
    expect((await load()).get(Drafts).write('profile', 1, PROFILE)).toBeTrue();
    await until(() => names().length === 1);
  }

  function storeAsFirstRelease(user: string, savedAt = Date.now()) {
    const envelope = JSON.stringify({ format: 1, savedAt, value: PROFILE });
    localStorage.setItem(`lemonmart.draft.1:${user}:profile`, envelope);
  }

  const read = (tab: TestTab) => tab.get(Drafts).read('profile', 1);

  const signOutIsQuestioned = (tab: TestTab) =>
    [...tab.get(ɵSIGN_OUT_CHECKS)].some((check) => check() !== undefined);

  function unloadIsQuestioned() {
    const [, listener] = listen.calls.allArgs().findLast(([type]) => type === 'beforeunload')!;
    const event = new Event('beforeunload', { cancelable: true });
    listener(event);
    return event.defaultPrevented;
  }

  it('asks for no key until there is a draft', async () => {
    await load();
    expect(asked).toBe(0);
  });

  it('stores a draft encrypted, and its key nowhere', async () => {
    await saveDraft();
    expect([isInClear(), unloadIsQuestioned()]).toEqual([false, false]);
    const key = btoa('first,'.padEnd(32));
    expect(JSON.stringify([{ ...localStorage }, { ...sessionStorage }])).not.toContain(key);
    const tab = await load();
    expect([read(tab), signOutIsQuestioned(tab)]).toEqual([PROFILE, false]);
  });

  it('does not open for another user, even under their name, and stays for its owner', async () => {
    await saveDraft();
    const [name = ''] = names();
    localStorage.setItem(name.replaceAll('first', 'second'), localStorage.getItem(name)!);
    expect(read(await load('second'))).toBeUndefined();
    expect(read(await load())).toEqual(PROFILE);
  });

  it("encrypts 0.1.0's plain drafts with no form open, those of absent users too", async () => {
    storeAsFirstRelease('first');
    storeAsFirstRelease('second');
    storeAsFirstRelease('gone', Date.now() - 8 * DAY_MS);
    const tab = await load();
    await until(() => !isInClear());
    expect(names().length).toBe(2);
    expect(read(tab)).toEqual(PROFILE);
    expect(read(await load('second'))).toEqual(PROFILE);
  });

  it('removes an encrypted draft after 7 days, whoever opens the page', async () => {
    await saveDraft();
    browser.pass(7 * 86_400 + 1);
    await load('second');
    await until(() => names().length === 0);
    expect(names()).toEqual([]);
  });

  it('keeps a draft that a form could not see for want of the key', async () => {
    await saveDraft();
    isDown = true;
    const tab = await load();
    expect(read(tab)).toBeUndefined();
    isDown = false;
    browser.pass(6);
    await tab.get(DraftStorage).whenReadable();
    // As a form does while it shows no changes.
    tab.get(Drafts).remove('profile');
    expect(read(tab)).toEqual(PROFILE);
    tab.get(Drafts).remove('profile');
    expect(names()).toEqual([]);
  });

  it('holds what is typed while the key is out of reach, and stores it when it comes', async () => {
    storeAsFirstRelease('first');
    isDown = true;
    const timers = spyOn(window, 'setTimeout').and.callThrough();
    const drafts = (await load()).get(Drafts);
    expect([drafts.write('notes', 1, 'typed'), unloadIsQuestioned()]).toEqual([false, true]);
    isDown = false;
    expect([drafts.read('notes', 1), signOutIsQuestioned(open!)]).toEqual(['typed', true]);
    for (const [run, delay] of timers.calls.allArgs()) if (delay === 5000) (run as () => void)();
    await until(() => !unloadIsQuestioned());
    expect((await load()).get(Drafts).read('notes', 1)).toBe('typed');
  });

  it('on a static host, encrypts under a key that a sign-out removes, and warns of that', async () => {
    browser.settings = {};
    storeAsFirstRelease('first');
    expect([read(await load()), isInClear()]).toEqual([PROFILE, false]);
    const tab = await load();
    expect([read(tab), signOutIsQuestioned(tab)]).toEqual([PROFILE, true]);
    await tab.auth.signOut();
    expect(JSON.stringify({ ...localStorage })).not.toContain(`${browser.namespace}:draft-key`);
    expect(read(await load())).toBeUndefined();
  });

  it("on a static host with tokens by tab, opens 0.1.0's plain draft and stores none", async () => {
    browser.settings = {};
    browser.config = { storage: 'tab' };
    storeAsFirstRelease('first');
    const tab = await load();
    expect(read(tab)).toEqual(PROFILE);
    expect(tab.get(Drafts).write('profile', 1, PROFILE)).toBeFalse();
    expect([names(), read(tab), unloadIsQuestioned()]).toEqual([[], PROFILE, true]);
  });
});
