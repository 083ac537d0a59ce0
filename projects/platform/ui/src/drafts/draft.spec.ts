import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideTestAuth, TestAuth } from '@lemonmart/auth/testing';
import { MemoryStorage } from '../testing/memory-storage';
import { draftOf, type DraftOptions } from './draft';
import { DRAFT_STORAGE, Drafts } from './drafts';

const SAVED = { version: 1, name: 'Apple', size: { width: 1, height: 2 }, tags: ['fruit'] };
const KEY = 'lemonmart.draft.1:ann:notes/1';
const DAY_MS = 86_400_000;

describe('draftOf', () => {
  let storage: MemoryStorage;
  let blocked: boolean;
  let page: EnvironmentInjector | undefined;

  beforeEach(() => {
    storage = new MemoryStorage();
    blocked = false;
    const open = () => {
      if (blocked) throw new DOMException('Access is denied.', 'SecurityError');
      return storage;
    };
    TestBed.configureTestingModule({
      providers: [
        provideTestAuth({ user: { id: 'ann' } }),
        { provide: DRAFT_STORAGE, useValue: open },
      ],
    });
  });
  afterEach(leave);

  function leave() {
    page?.destroy();
    page = undefined;
  }

  /** Opens the form as a page load would: with nothing in memory. */
  function load(options: Partial<DraftOptions<typeof SAVED>> = {}, providers = [Drafts]) {
    leave();
    page = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    const draft = runInInjectionContext(page, () =>
      draftOf({ record: () => 'notes/1', format: 1, saved: () => SAVED, ...options }),
    );
    TestBed.tick();
    const edit = (changes: Partial<typeof SAVED>) => {
      draft.model.update((model) => ({ ...model, ...changes }));
      TestBed.tick();
    };
    return { ...draft, edit };
  }

  const unloadIsQuestioned = () => {
    // Karma listens for a real one, and would report that the page was reloaded.
    const [, listener] = listen.calls.allArgs().findLast(([type]) => type === 'beforeunload')!;
    const event = new Event('beforeunload', { cancelable: true });
    (listener as EventListener)(event);
    return event.defaultPrevented;
  };
  let listen: jasmine.Spy;
  beforeEach(() => (listen = spyOn(window, 'addEventListener')));

  it('brings changes back after a reload, and says so', () => {
    const first = load();
    first.edit({ name: 'Lime' });
    expect(first.restored()).toBeFalse();
    expect(unloadIsQuestioned()).toBeFalse();

    const second = load();
    expect(second.model().name).toBe('Lime');
    expect([second.changed(), second.restored()]).toEqual([true, true]);
  });

  it('reads the stored format of 0.1.0 before plug-ins', () => {
    const value = { ...SAVED, name: 'Lime' };
    storage.setItem(KEY, JSON.stringify({ format: 1, savedAt: Date.now(), value, base: SAVED }));
    expect(load().model()).toEqual(value);
  });

  it('stores nothing while the form matches what is saved', () => {
    const draft = load();
    draft.edit({ name: 'Lime' });
    draft.edit({ name: 'Apple' });
    expect(storage.length).toBe(0);
  });

  it('forgets a discarded draft, even if the screen closes at once', () => {
    const draft = load();
    draft.edit({ name: 'Lime' });
    draft.discard();
    expect(load().model()).toEqual(SAVED);
  });

  it('keeps the work through an expired sign-in, and shows none of it to the next user', () => {
    const auth = TestBed.inject(TestAuth);
    const draft = load();
    auth.expire();
    draft.edit({ name: 'Lime' });

    auth.signInAs({ user: { id: 'bob' } });
    TestBed.tick();
    expect(draft.model()).toEqual(SAVED);
    expect(load().model()).toEqual(SAVED);

    auth.signInAs({ user: { id: 'ann' } });
    expect(load().model().name).toBe('Lime');
  });

  it('keeps each record apart when one screen moves between them', () => {
    const record = signal('notes/1');
    const draft = load({ record });
    draft.edit({ name: 'Lime' });
    record.set('notes/2');
    TestBed.tick();
    expect(draft.model()).toEqual(SAVED);
    record.set('notes/1');
    expect(draft.model().name).toBe('Lime');
  });

  it('follows a newer copy of the record only while nothing is typed', () => {
    const saved = signal(SAVED);
    const draft = load({ saved });
    saved.set({ ...SAVED, version: 2 });
    expect(draft.model().version).toBe(2);
    expect(draft.changedByOthers()).toEqual([]);

    draft.edit({ name: 'Lime' });
    saved.set({ ...SAVED, version: 3 });
    expect(draft.model()).toEqual({ ...SAVED, version: 2, name: 'Lime' });
  });

  it("reports another's edit to a restored draft, and merges both sets of changes", () => {
    load().edit({ name: 'Lime', size: { width: 5, height: 2 } });
    const theirs = { version: 2, name: 'Citron', size: { width: 1, height: 9 }, tags: [] };
    const draft = load({ saved: () => theirs });
    expect(draft.model().version).toBe(1);
    expect(draft.changedByOthers()).toEqual(['version', 'name', 'size', 'tags']);

    draft.rebase();
    expect(draft.model()).toEqual({
      version: 2,
      name: 'Lime',
      size: { width: 5, height: 9 },
      tags: [],
    });
    expect(draft.changedByOthers()).toEqual([]);
  });

  const envelope = (changes: object) =>
    JSON.stringify({
      format: 1,
      savedAt: Date.now(),
      value: { ...SAVED, name: 'Lime' },
      ...changes,
    });
  for (const [what, text] of Object.entries({
    'not JSON': '{"format":1,',
    null: 'null',
    'in another format': envelope({ format: 2 }),
    'eight days old': envelope({ savedAt: Date.now() - 8 * DAY_MS }),
    'missing a member': envelope({ value: { name: 'Lime' } }),
    'of the wrong type': envelope({ value: { ...SAVED, tags: 'fruit' } }),
  })) {
    it(`ignores a stored draft that is ${what}`, () => {
      storage.setItem(KEY, text);
      expect(load().model()).toEqual(SAVED);
    });
  }

  it("sweeps away anyone's expired drafts, and nothing else", () => {
    storage.setItem('lemonmart.draft.1:bob:old', envelope({ savedAt: Date.now() - 8 * DAY_MS }));
    storage.setItem('lemonmart.draft.1:bob:new', envelope({}));
    storage.setItem('other', 'text');
    load();
    expect([...storage.items.keys()]).toEqual(['lemonmart.draft.1:bob:new', 'other']);
  });

  it('with blocked storage, keeps the draft for the page and has the browser ask before a reload', () => {
    blocked = true;
    load({}, []).edit({ name: 'Lime' });
    expect(unloadIsQuestioned()).toBeTrue();
    expect(load({}, []).model().name).toBe('Lime');
  });

  it('with full storage, prefers the newest changes to the older ones that were stored', () => {
    const draft = load();
    draft.edit({ name: 'Li' });
    spyOn(storage, 'setItem').and.throwError(new DOMException('Full', 'QuotaExceededError'));
    draft.edit({ name: 'Lime' });
    expect(unloadIsQuestioned()).toBeTrue();
    expect(page!.get(Drafts).read('notes/1', 1)).toEqual({ ...SAVED, name: 'Lime' });
  });
});
